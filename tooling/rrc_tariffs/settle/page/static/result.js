// What the decisions so far would record: the schedules with their bills, and the changes from the filing before.

import { elementsOf } from "./blocks.js";
import { byId, count, el, fill } from "./dom.js";
import { billTable, scheduleCards } from "./schedules.js";
import { effectsInHand, state } from "./state.js";

function effectElements(effect, actions, isAlone) {
  const { bills, changes, schedules, on, no_bill, proposed } = effect;
  const ofOthers = bills.filter((bill) => !schedules.some(({ id }) => id === bill.schedule));
  const when = on ? `at the rates of ${on}` : "at these rates, which have no date yet";
  return [
    !isAlone && el("h2", {}, proposed ? "Proposed rates" : "Current rates"),
    el("p", { className: no_bill ? "warning" : "muted" }, no_bill || `Typical bills are for a month, before gas cost and taxes, ${when}.`),
    scheduleCards(effect, actions),
    billTable(ofOthers),
    !proposed && changeElements("Changes", changes, isAlone),
  ];
}

function changeElements(title, changes, saysIfNone) {
  const none = el("p", { className: "muted" }, "No earlier filing is on record to compare with.");
  return (changes || saysIfNone) && [el("h2", {}, title), changes ? elementsOf(changes) : none];
}

// What a notice asks for comes first. Its remarks are about the bill that it cannot give, which each schedule says.
function proposedChange(effects) {
  const proposal = effects.find(({ proposed }) => proposed);
  const changes = proposal?.changes?.filter(({ tone }) => tone !== "muted");
  return proposal && changeElements("The proposed change", changes, true);
}

function passedOver(actions) {
  const sheets = state.passedOver[state.filing] ?? [];
  const row = ({ title, taken_for, place }) =>
    el("li", {}, el("button", { className: "link", onclick: () => actions.show(place) }, title || "Untitled"), el("small", {}, ` taken for ${taken_for}`));
  return sheets.length > 0 && el(
    "details",
    { id: "passed", open: byId("passed")?.open },
    el("summary", {}, `${count(sheets.length, "sheet")} passed over`),
    el("p", { className: "muted" }, "To take one in, open it and click its amounts."),
    el("ul", {}, sheets.map(row)),
  );
}

// `buttons` gives those of a named place, and `actions` are what a schedule's own buttons do.
export function drawResult(buttons, actions) {
  const { done, notice, decisions } = state.draft;
  const own = effectsInHand();
  const unsaved = el("details", { id: "unsaved", open: byId("unsaved")?.open });
  unsaved.append(
    el("summary", {}, `${count(decisions.length, "decision")} to save`),
    el("ul", {}, done.map((line) => el("li", {}, line))),
  );
  fill(
    byId("result"),
    el("div", { className: "title" }, el("h2", { className: "asked" }, "Schedules"), el("div", { className: "buttons quiet" }, buttons("schedules"))),
    proposedChange(own),
    own.map((effect) => effectElements(effect, actions, own.length === 1)),
    passedOver(actions),
    done.length > 0 && unsaved,
    notice && el("p", { className: "muted" }, notice),
  );
}
