// What the decisions so far would do: the typical bills, and the changes from the filing before.

import { elementsOf } from "./blocks.js";
import { byId, count, el, fill } from "./dom.js";
import { inHand, state } from "./state.js";

// Doubts are folded away, but the reason why there is no bill is in view.
function doubts(total, flags) {
  if (!total) return flags.map((flag) => el("small", { className: "warning" }, flag));
  const summary = el("summary", { className: "warning" }, count(flags.length, "doubt"));
  return flags.length > 0 && el("details", {}, summary, flags.map((flag) => el("small", {}, flag)));
}

function billRow({ service, usage, total, was, flags }) {
  const about = el("td", {}, service, el("span", { className: "muted" }, `, ${usage}`), doubts(total, flags));
  const change = total !== was && el("small", {}, was ? `was ${was}` : "new");
  return el("tr", {}, about, el("td", { className: total ? "number total" : "number muted" }, total ?? "no bill", change));
}

function effectElements({ filing, bills, changes }) {
  return [
    state.draft.effects.length > 1 && el("h3", {}, filing),
    el("table", { className: "bills" }, el("tbody", {}, bills.map(billRow))),
    el("h2", {}, "Changes"),
    changes ? elementsOf(changes) : el("p", { className: "muted" }, "No earlier filing is on record to compare with."),
  ];
}

export function drawResult() {
  const { effects, done, notice, decisions } = state.draft;
  const own = effects.filter(({ filing }) => filing === inHand()?.filing);
  const unsaved = el("details", { id: "unsaved", open: byId("unsaved")?.open });
  unsaved.append(
    el("summary", {}, `${count(decisions.length, "decision")} to save`),
    el("ul", {}, done.map((line) => el("li", {}, line))),
  );
  fill(
    byId("result"),
    el("h2", {}, "Typical bill ", el("small", {}, "a month, before gas cost and taxes")),
    (own.length ? own : effects).map(effectElements),
    done.length > 0 && unsaved,
    notice && el("p", { className: "muted" }, notice),
  );
}
