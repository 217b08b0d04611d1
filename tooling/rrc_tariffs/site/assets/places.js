// Finding a town, starting the calculators, and narrowing a table of rates to the customer chosen in one.
(() => {
  const MOST_TOWNS = 24;
  const calculatorModule = new URL("calculator.js", document.currentScript.src);
  const wordsOf = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

  function startFinder(finder) {
    const form = finder.querySelector("form");
    const input = form.querySelector("input");
    const towns = [...finder.querySelectorAll("li")].map((item) => ({ item, words: wordsOf(item.textContent) }));
    const matching = (typed) => towns.filter(({ words }) => typed.every((part) => words.some((word) => word.startsWith(part))));
    let found = towns;

    function show() {
      const typed = wordsOf(input.value);
      const isExact = matching(typed).length > 0;
      found = matching(isExact ? typed : typed.slice(0, 1));
      const shown = new Set(found.slice(0, MOST_TOWNS));
      towns.forEach((town) => (town.item.hidden = !shown.has(town)));
      let status = found.length > MOST_TOWNS ? `${found.length - MOST_TOWNS} more: type to narrow the list.` : "";
      if (!isExact) status = `No filing on record names “${input.value.trim()}”.${found.length ? " These are the nearest." : ""}`;
      finder.querySelector("[role=status]").textContent = status;
    }

    form.addEventListener("input", show);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (found.length === 1) found[0].item.querySelector("a").click();
    });
    form.hidden = false;
    show();
  }

  function narrowWith(calculator, table) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "more" });
    const rows = [...table.tBodies[0].rows];
    let chosen = {};
    let showsAll = false;

    function fits({ dataset }) {
      const names = (towns = "") => towns.split(" ").includes(chosen.town || null);
      const isThere = dataset.towns ? names(dataset.towns) : !names(dataset.excluded);
      return isThere && (!dataset.class || dataset.class === chosen.customerClass);
    }

    function show() {
      rows.forEach((row) => (row.hidden = !showsAll && rows.some(fits) && !fits(row)));
      button.textContent = showsAll ? "Show only the chosen class and place" : `Show all ${rows.length} services`;
    }

    button.addEventListener("click", () => {
      showsAll = !showsAll;
      show();
    });
    calculator.addEventListener("chosen", ({ detail }) => {
      chosen = detail;
      table.after(button);
      show();
    });
  }

  document.querySelectorAll(".finder").forEach(startFinder);

  let calculator;
  for (const part of document.querySelectorAll(".calculator, .narrowed")) {
    if (part.matches(".calculator")) calculator = part;
    else if (calculator) narrowWith(calculator, part);
  }

  for (const box of document.querySelectorAll(".calculator")) {
    import(calculatorModule)
      .then(({ start }) => start(box))
      .catch((error) => {
        console.error(error);
        box.append(Object.assign(document.createElement("p"), { className: "warning", textContent: "The calculator could not be loaded." }));
      });
  }
})();
