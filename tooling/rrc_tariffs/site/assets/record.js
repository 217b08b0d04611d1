// The pickers only choose among periods that are already on the page; nothing is calculated here.
function paragraph(text, style) {
  return Object.assign(document.createElement("p"), { textContent: text, className: style });
}

function pane(day, periods, lastFiling) {
  const box = document.createElement("div");
  box.append(paragraph(`On ${day}`, "pane-title"));
  const period = periods.find((candidate) => candidate.dataset.start <= day);
  if (!period) {
    const first = periods[periods.length - 1].dataset.start;
    box.append(paragraph(`This date precedes the record, which starts on ${first}.`, "warning"));
    return box;
  }
  if (day > lastFiling) {
    box.append(paragraph(`This follows the last filing known (${lastFiling}); a later one may exist.`, "muted"));
  }
  box.append(period.lastElementChild.cloneNode(true));
  return box;
}

function startPicker(form) {
  const list = document.querySelector(".periods");
  const periods = [...list.children];
  const inputs = [...form.querySelectorAll("input")];
  const query = new URLSearchParams(location.search);
  const show = () => {
    const days = inputs.map((input) => input.value).filter(Boolean);
    document.querySelector(".panes").replaceChildren(...days.map((day) => pane(day, periods, form.dataset.last)));
  };
  for (const input of inputs) {
    input.value = query.get(input.name) || input.value;
  }
  form.addEventListener("input", () => {
    show();
    const chosen = inputs.filter((input) => input.value).map((input) => [input.name, input.value]);
    history.replaceState(null, "", `?${new URLSearchParams(chosen)}#on-a-date`);
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  list.hidden = true;
  show();
}

document.querySelectorAll(".picker").forEach(startPicker);

// The theme leaves its search dialog unnamed, and its scrolling boxes out of the keyboard's reach.
document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
document.querySelectorAll(".md-typeset__scrollwrap, .md-typeset pre > code").forEach((box) => (box.tabIndex = 0));

addEventListener("beforeprint", () => document.querySelectorAll(".record details").forEach((fold) => (fold.open = true)));
