// Reads the index that search.py writes. Filing text only ever becomes text nodes.
(() => {
  const root = new URL("../", document.currentScript.src);
  const [NAMES, WORDING] = [1, 2];
  const PAGE_OF_RESULTS = 20;
  const FILINGS_SHOWN = 3;
  const PARAGRAPHS_SHOWN = 3;
  const REACH = 130;
  const loaded = new Map();

  const fold = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const wordsOf = (text) => fold(text).match(/[a-z0-9]+/g) ?? [];
  // The last word may be unfinished, unless it is a single character.
  const isOpen = (words, n) => n === words.length - 1 && words[n].length > 1;
  const patternOf = (words, open) => new RegExp(`(?<![a-z0-9])${words.join("[^a-z0-9]+")}${open ? "[a-z0-9]*" : "(?![a-z0-9])"}`);
  const phraseOf = (words) => patternOf(words, isOpen(words, words.length - 1));
  const withQuery = (address, query) => `${new URL(address, root)}?${new URLSearchParams({ find: query })}`;

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  function load(address) {
    if (!loaded.has(address)) {
      loaded.set(address, fetch(new URL(address, root)).then((response) => response.json()));
    }
    return loaded.get(address);
  }

  // The text with its match marked, and with `reach` characters kept on each side.
  function marked(text, phrase, reach = Infinity) {
    text = text.normalize("NFC");
    const found = phrase.exec(fold(text));
    if (!found) return [text];
    const [start, end] = [found.index, found.index + found[0].length];
    const before = start > reach ? text.slice(start - reach, start).replace(/^\S*/, "…") : text.slice(0, start);
    const after = text.length - end > reach ? text.slice(end, end + reach).replace(/\S*$/, "…") : text.slice(end);
    return [before, element("mark", {}, text.slice(start, end)), after];
  }

  // The addresses of the pieces that hold every word in that field.
  async function candidates(words, field) {
    const { prefix, shards, pieces } = await load("search/pieces.json");
    const holders = await Promise.all(words.map(async (word, n) => {
      const name = word.slice(0, prefix);
      const shard = shards.includes(name) ? await load(`search/words/${name}.json`) : [];
      const entries = shard.filter(([known]) => (isOpen(words, n) ? known.startsWith(word) : known === word));
      return new Set(entries.flatMap((entry) => entry[field]));
    }));
    return pieces.filter((_, number) => holders.every((holder) => holder.has(number)));
  }

  async function* namedPages(words) {
    const patterns = words.map((word, n) => patternOf([word], isOpen(words, n)));
    const holdsAll = (text) => patterns.every((pattern) => pattern.test(fold(text)));
    for (const utility of await candidates(words, NAMES)) {
      const { pages } = await load(`${utility}search.json`);
      const name = pages[0][1];
      // A match for the utility itself stands for all of its filings.
      const isUtility = holdsAll(`${name} ${pages[0][2]}`);
      for (const [address, title, about] of isUtility ? pages.slice(0, 1) : pages.slice(1)) {
        if (holdsAll(`${name} ${title} ${about}`)) {
          const link = element("a", { href: new URL(utility + address, root) }, address ? `${name}: ${title}` : name);
          yield element("li", {}, link, element("p", {}, ...marked(about, phraseOf(words), REACH)));
        }
      }
    }
  }

  function otherFilings(links) {
    const listed = links.flatMap((link, n) => (n ? ["; ", link] : [link]));
    if (links.length <= FILINGS_SHOWN) return element("p", { className: "muted" }, "Also in ", ...listed);
    const summary = element("summary", {}, `Also in ${links.length} other filings`);
    return element("details", { className: "cite" }, summary, element("p", { className: "muted" }, ...listed));
  }

  function paragraphResult(utility, pages, [text, passage, numbers], phrase, query) {
    const linkTo = ([address, title]) => element("a", { href: `${withQuery(utility + address, query)}#wording` }, title);
    const [newest, ...others] = numbers.map((number) => linkTo(pages[number]));
    newest.prepend(`${pages[0][1]}: `);
    const result = element("li", {}, newest, element("small", {}, passage), element("p", {}, ...marked(text, phrase, REACH)));
    if (others.length) result.append(otherFilings(others));
    return result;
  }

  // A utility's first few, with the rest folded under them, so that it does not crowd out the others.
  async function* paragraphs(words, query) {
    const phrase = phraseOf(words);
    for (const utility of await candidates(words, WORDING)) {
      const piece = await load(`${utility}search.json`);
      const matches = piece.paragraphs.filter(([text]) => phrase.test(fold(text)));
      const shown = matches.map((match) => paragraphResult(utility, piece.pages, match, phrase, query));
      const rest = shown.splice(PARAGRAPHS_SHOWN);
      if (rest.length) {
        const summary = element("summary", {}, `${rest.length} more from ${piece.pages[0][1]}`);
        shown.at(-1).append(element("details", {}, summary, element("ol", {}, ...rest)));
      }
      yield* shown;
    }
  }

  async function* results(query) {
    const words = wordsOf(query);
    if (words.length) {
      yield* namedPages(words);
      yield* paragraphs(words, query);
    }
  }

  // Pieces are fetched only as far as the results are shown.
  function startSearchPage(form, query) {
    const [list, count, more] = [".found", ".found-count", ".found-more"].map((name) => document.querySelector(name));
    const found = results(query);
    let next;
    async function showMore() {
      more.hidden = true;
      count.textContent = "Searching…";
      try {
        next ??= await found.next();
        for (let shown = 0; shown < PAGE_OF_RESULTS && !next.done; shown++, next = await found.next()) {
          list.append(next.value);
        }
      } catch {
        count.textContent = "The index could not be loaded. Open the site from a web server, and try again.";
        return;
      }
      const total = list.querySelectorAll("li").length;
      count.textContent = `${next.done ? "" : "The first "}${total || "No"} result${total === 1 ? "" : "s"} for “${query}”.`;
      more.hidden = next.done;
    }
    form.hidden = false;
    form.elements.find.value = query;
    more.addEventListener("click", showMore);
    if (query) showMore();
  }

  function showInWording(query) {
    const words = wordsOf(query);
    const phrase = words.length ? phraseOf(words) : null;
    const holders = [...document.querySelectorAll(".wording details p")].filter((p) => phrase?.test(fold(p.textContent)));
    for (const paragraph of holders) {
      paragraph.replaceChildren(...marked(paragraph.textContent, phrase));
      paragraph.closest("details").open = true;
    }
    // After the browser's own jump to #wording.
    addEventListener("load", () => setTimeout(() => holders[0]?.querySelector("mark").scrollIntoView({ block: "center" })));
  }

  // The theme's box suggests pages by name as one types. Enter, or the link above them, searches everything.
  function leadFromHeader(input) {
    const link = element("a", { className: "search-all", href: new URL("search/", root) }, "Search the wording too");
    document.querySelector(".md-search-result")?.prepend(link);
    input.addEventListener("input", () => (link.href = withQuery("search/", input.value)));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      event.stopPropagation();
      location.assign(withQuery("search/", input.value));
    });
  }

  const query = new URLSearchParams(location.search).get("find")?.trim() ?? "";
  document.querySelectorAll(".search-form").forEach((form) => startSearchPage(form, query));
  document.querySelectorAll(".md-search__input").forEach(leadFromHeader);
  if (query) showInWording(query);
})();
