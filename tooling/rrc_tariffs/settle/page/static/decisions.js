// Making, undoing and saving decisions. The server checks each one.

import { count, say } from "./dom.js";
import { editsOf, typed } from "./form.js";
import { moveOn, start, take } from "./moves.js";
import { ask } from "./server.js";
import { decisionOf, effectsInHand, entries, entryOf, errorsOf, inHand, positionOf, setDraft, state, statusOf } from "./state.js";

// These belong to one amount, and never to those decided with it.
const OWN_FIELDS = ["amount", "page", "line"];
const isRefused = (entry) => statusOf(entry) === "refused";

// A fault of a whole schedule, such as a gap in its blocks, may be mended by its amounts that are still open.
function awaitsOthers(entry) {
  const isSister = (other) => other.filing === entry.filing && other.schedule === entry.schedule;
  const isStillOpen = (other) => statusOf(other) === "open" && isSister(other);
  const isAdded = ["schedule", "split"].includes(entry.verb);
  return errorsOf(entry).every(({ field }) => !field) && (isAdded || entries().some(isStillOpen));
}

async function send(decisions) {
  setDraft(await ask("draft", { revision: state.draft.revision, decisions, filing: state.filing }));
}

async function change(decisions) {
  const before = { decisions: state.draft.decisions, current: state.current };
  await send(decisions);
  state.history.push(before);
}

function acceptance(entry, edits) {
  const isEdited = Object.keys(edits).some((name) => name !== "note");
  if (entry.type === "schedule") return { ...decisionOf(entry), ...edits, decision: entry.verb, schedule: entry.schedule };
  if (entry.type === "question") return { ...edits, decision: "answer" };
  if (entry.type === "added") return { ...edits, decision: "add", source: entry.source?.sha256 };
  if (entry.type === "figure") return { ...edits, decision: isEdited ? "mend" : "confirm" };
  return { ...edits, decision: (!isEdited && entry.suggested.decision) || "rate" };
}

// `verdict` is accept, no_rate or illegible.
function decisionOn(entry, verdict, edits) {
  const kept = verdict === "illegible" ? edits : { note: edits.note };
  const content = verdict === "accept" ? acceptance(entry, edits) : { ...kept, decision: verdict };
  return { ...content, filing: entry.filing, item: entry.item };
}

// Returns false if anything was refused, which is then in hand.
async function record(chosen, make) {
  const fresh = chosen.map(make);
  const decisions = [...state.draft.decisions];
  chosen.forEach((entry, n) => {
    // A schedule that it now names may have been added after it, so then it goes last.
    const staysPut = decisionOf(entry) && decisionOf(entry).schedule === (fresh[n].schedule ?? "");
    if (decisionOf(entry)) decisions[positionOf(entry)] = staysPut ? fresh[n] : null;
    if (!staysPut) decisions.push(fresh[n]);
  });
  const kept = decisions.filter(Boolean);
  const keys = chosen.map((entry, n) => (entry.item ? entry.key : `added ${kept.indexOf(fresh[n])}`));
  await change(kept);
  for (const { key } of chosen) typed.delete(key);
  const made = keys.map(entryOf);
  const refused = made.filter((entry) => isRefused(entry) && !awaitsOthers(entry));
  if (refused.length) {
    await take(refused[0].key);
    say(`${count(refused.length, "decision")} refused. Mend the fields, or decide otherwise.`, "bad");
    return false;
  }
  const last = made.find(({ key }) => key === state.current) ?? made[0];
  const [fault] = made.flatMap(errorsOf);
  if (last.type === "schedule") aimAtNew(decisionOf(last));
  if (fault) say(`It cannot be saved yet: ${state.target ? "click an amount in the source to put it in" : fault.message.split(";")[0]}.`, "warning");
  else say(made.length > 1 ? `Decided ${made.length} at once.` : last.amount ? `Decided ${last.amount}.` : "Answered.");
  await moveOn(last);
  return true;
}

// A schedule that has no charge yet is where the next clicked amount belongs.
function aimAtNew({ name }) {
  const isNew = ({ id, charges }) => id === name && !charges.length;
  const effect = effectsInHand().find(({ schedules }) => schedules.some(isNew));
  state.target = effect ? { filing: effect.filing, id: name, proposed: effect.proposed } : null;
}

export function decide(verdict) {
  const hand = inHand();
  const edits = editsOf(hand);
  const shared = Object.fromEntries(Object.entries(edits).filter(([name]) => !OWN_FIELDS.includes(name)));
  const chosen = state.group.length ? state.group.map(entryOf) : [hand];
  const editsFor = (entry) => (entry.key === hand.key ? edits : { ...editsOf(entry), ...shared });
  return record(chosen, (entry) => decisionOn(entry, verdict, editsFor(entry)));
}

export const withPrecedent = () =>
  entries().filter((entry) => entry.precedent && entry.filing === state.filing && !decisionOf(entry));

export const repeatPrecedents = () => record(withPrecedent(), (entry) => decisionOn(entry, "accept", editsOf(entry)));

export async function clear() {
  const hand = inHand();
  typed.delete(hand.key);
  if (!decisionOf(hand)) return;
  await change(state.draft.decisions.toSpliced(positionOf(hand), 1));
  await take((entryOf(hand.key) ?? entries()[0])?.key);
  say("Cleared.");
}

// After a reload there is no history, and the latest decision is taken back.
export async function undo() {
  const { decisions } = state.draft;
  const latest = entries().find((entry) => positionOf(entry) === decisions.length - 1);
  const before = state.history.at(-1) ?? { decisions: decisions.slice(0, -1), current: latest?.key };
  await send(before.decisions);
  state.history.pop();
  await take((entryOf(before.current) ?? entries()[0])?.key);
  say("Undone.");
}

export async function save() {
  state.target = null;
  const { done, committed, still_open } = await ask("save", { revision: state.draft.revision });
  await start();
  const saved = `${committed ? "Saved and committed" : "Saved"} ${count(done.length, "decision")}`;
  say(`${saved}; ${count(still_open, "amount")} still open. Ctrl-C in the terminal stops this page.`, "good");
  return true;
}
