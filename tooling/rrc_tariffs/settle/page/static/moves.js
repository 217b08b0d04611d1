// Moving about: from entry to entry, and through the source.

import { byId, say } from "./dom.js";
import { typed } from "./form.js";
import { groupOf } from "./groups.js";
import { ask } from "./server.js";
import { effectOf, entries, entryFor, entryOf, inHand, inTab, load, loadFigures, needsDeciding, setDraft, state, tabOf } from "./state.js";
import { openView, revealLine } from "./viewer.js";

export async function start() {
  load(await ask("overview"));
  const first = entries().find(needsDeciding) ?? entryOf(state.current);
  const filings = Object.keys(state.filings);
  await (first ? take(first.key) : takeFiling(filings.includes(state.filing) ? state.filing : filings.at(-1)));
}

async function enter(filing) {
  if (!state.filings[filing]) return; // a proposal that is not saved yet shares the source in hand
  if (!state.withFigures.has(filing)) loadFigures(filing, await ask(`figures/${filing}`));
  state.passedOver[filing] ??= await ask(`passed-over/${filing}`);
  const isPreviewed = state.draft.effects.some((effect) => effect.filing === filing);
  if (!isPreviewed && (filing !== state.filing || !state.draft.effects.length)) {
    // The revision stays, so that a change made in another tab is still noticed.
    const { effects } = await ask(`draft/${filing}`);
    setDraft({ ...state.draft, effects });
  }
  state.filing = filing;
}

export async function take(key) {
  const entry = entryOf(key);
  await enter(entry?.filing ?? state.filing);
  release();
  state.current = key;
  const page = entry?.page ?? (entry?.line ? 1 : state.view?.number) ?? 1;
  await openView(entry?.source ?? state.filings[state.filing]?.[0], entry?.type === "question" ? 1 : page);
  byId("side").scrollTop = 0;
}

export async function takeIn(key, filing) {
  await enter(filing);
  await take(key);
}

// The fields that send an amount to the schedule that was chosen for it.
function toTarget() {
  const { id, proposed } = state.target;
  return { schedule: id, ...(proposed !== effectOf(state.filing)?.proposed && { proposed: proposed ? "yes" : "no" }) };
}

// An amount that is clicked in the source goes into the chosen schedule, if there is one.
export async function takeClicked(key) {
  await take(key);
  if (state.target) typed.set(key, { ...typed.get(key), ...toTarget() });
}

export function aim(filing, { id }) {
  const isAimed = state.target?.filing === filing && state.target.id === id;
  state.target = isAimed ? null : { filing, id, proposed: effectOf(filing).proposed };
  say(state.target ? `Click an amount in the source to put it in ${id}.` : "");
}

export function beginOnSchedule(verb, filing, schedule) {
  release();
  state.adding = entryFor({ decision: verb, filing, schedule: schedule?.id }, "adding");
  if (!schedule) typed.set("adding", { role: "base" });
  byId("side").scrollTop = 0;
}

export async function showPlace(place) {
  const [source] = state.filings[state.filing];
  await openView(source, state.view.size ? place : 1);
  beginAdding();
  revealLine(place);
}

export async function takeFiling(filing) {
  await enter(filing);
  const own = entries().filter((entry) => entry.filing === filing);
  await take((own.find(needsDeciding) ?? own.find(({ type }) => type === "figure") ?? own[0])?.key);
}

export function release() {
  typed.delete(state.adding?.key);
  Object.assign(state, { group: [], adding: null });
}

export async function step(by) {
  const list = inTab(tabOf(inHand()));
  const position = list.findIndex(({ key }) => key === state.current);
  await take(list.at((position + by) % list.length)?.key);
}

export async function openTab(tab) {
  const list = inTab(tab);
  const inView = list.find((entry) => tab === "figure" && entry.page === state.view.number);
  await take((list.find(needsDeciding) ?? inView ?? list[0]).key);
}

// After a figure comes the next one. After anything else, the next that needs deciding.
export async function moveOn(decided) {
  if (["added", "schedule"].includes(decided.type)) return take(decided.key);
  const isFigure = decided.type === "figure";
  const list = isFigure ? inTab("figure") : entries();
  const position = list.findIndex(({ key }) => key === decided.key);
  const later = list.slice(position + 1);
  const next = isFigure
    ? later.find(({ key }) => !state.group.includes(key))
    : [...later, ...list].find(needsDeciding);
  return take((next ?? decided).key);
}

export async function choose(shape) {
  const hand = inHand();
  const isChosen = state.group.length > 0 && state.groupName === shape;
  await take(hand.key);
  if (isChosen) return;
  const group = groupOf(hand, shape);
  if (group.length > 1) Object.assign(state, { group, groupName: shape });
  else say(`Nothing else in this ${shape} is left to decide.`);
}

export async function turnPage(by) {
  const { source, number } = state.view;
  await openView(source, number + by);
  if (state.adding?.type === "added") beginAdding();
}

// `spot` is money in the source that was clicked. What was typed already is kept.
export function beginAdding(spot) {
  const { source, number, size } = state.view;
  const place = size ? { page: String(number) } : { line: String(spot?.place ?? inHand()?.line ?? 1) };
  const start = { filing: state.filing, source: source?.sha256, ...place };
  const kept = (state.adding?.type === "added" && typed.get("adding")) || { schedule: inHand()?.schedule };
  typed.set("adding", { ...kept, ...(state.target && toTarget()), ...place, ...(spot && { amount: spot.amount }) });
  Object.assign(state, { group: [], adding: { ...entryFor(start, "adding"), spot } });
}
