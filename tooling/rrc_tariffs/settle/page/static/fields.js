// The fields of a decision: their labels, and which of them each kind of figure has.

export const FIELDS = {
  kind: { label: "Kind", width: "half" },
  amount: { label: "Amount", width: "quarter" },
  unit: { label: "Per", width: "quarter" },
  block_above: { label: "Usage above", width: "half", hint: "from the first" },
  block_up_to: { label: "Usage up to", width: "half", hint: "no limit" },
  allowance: { label: "Covers the first", width: "wide", hint: "none, or such as 2 Mcf" },
  name: { label: "Name", width: "wide" },
  classes: { label: "Customers (with none ticked, the schedule's)", width: "wide" },
  schedule: { label: "Schedule" },
  role: { label: "The schedule holds", width: "half", hint: "what it holds now" },
  variant: { label: "Customer group", hint: "such as heating" },
  proposed: { label: "Current or proposed" },
  towns: { label: "Only in the towns", width: "wide", hint: "all, or such as Alder; Birch" },
  applies_to: { label: "Only for the base schedules", width: "wide", hint: "all, or such as R-1, R-2" },
  area: { label: "Area", hint: "inside and outside the city", width: "half" },
  tier: { label: "Tier" },
  tier_above: { label: "Tier above" },
  tier_up_to: { label: "Tier up to" },
  tier_unit: { label: "Tier measured in" },
  months: { label: "Months", hint: "all year" },
  start: { label: "From", hint: "YYYY-MM-DD" },
  end: { label: "Until", hint: "YYYY-MM-DD" },
  percent_of: { label: "Percent of" },
  included_in: { label: "Included in" },
  mode: { label: "The fee is" },
  per: { label: "Charged per" },
  customer: { label: "Customer number" },
  basis: { label: "The amount is", hint: "as printed" },
  page: { label: "On page" },
  line: { label: "On line" },
  note: { label: "Note", width: "wide" },
  value: { label: "Answer", width: "wide" },
};

const PRICE = ["kind", "amount", "unit"];
const LIMITS = ["role", "area", "towns", "tier", "months", "tier_above", "tier_up_to", "tier_unit", "start", "end", "included_in"];
const PART = { main: ["kind", "amount", "classes", "schedule"], more: ["name", "tier", "area", "proposed", "basis"] };
const charge = (own, rare) => ({
  main: [...PRICE, ...own, "classes", "schedule", "variant", "proposed"],
  more: [...LIMITS, "per", "basis", ...rare],
});
const BY_KIND = {
  volumetric: charge(["block_above", "block_up_to"], ["name", "applies_to"]),
  minimum_bill: charge(["allowance"], ["name"]),
  customer_charge: charge([], ["allowance", "name"]),
  other: charge(["name", "applies_to"], ["percent_of", "block_above", "block_up_to"]),
  fee: { main: [...PRICE, "name", "schedule", "mode", "per"], more: [] },
  gas_cost: { main: [...PRICE, "start", "customer", "schedule", "classes"], more: ["area"] },
  base_charge: PART,
  interim_adjustment: PART,
  other_part: PART,
};

const WHO_PAYS = ["classes", "variant", "area", "towns"];
const OF_SCHEDULE = {
  schedule: { main: ["name", "role", "proposed", ...WHO_PAYS], more: ["start", "end", "applies_to", "note"] },
  split: { main: ["name", ...WHO_PAYS], more: ["applies_to", "note"] },
  merge: { main: ["name"], more: ["note"] },
  delete: { main: ["note"], more: [] },
  confirm: { main: [], more: [] },
};
const CHOICE_WORDS = {
  role: { base: "base rates", amendment: "some base rates; the rest carry on", other: "another rider", surcharges: "surcharges" },
  proposed: { no: "current", yes: "proposed" },
  area: { incorporated: "inside the city", unincorporated: "outside the city" },
  kind: { volumetric: "volumetric rate", other: "other charge", fee: "fee for a service" },
  value: { waive: "It is really so (say why in the note)" },
};

export function choiceWords(name, choice) {
  const plain = name === "value" ? choice : choice.replaceAll("_", " ");
  return CHOICE_WORDS[name]?.[choice] ?? (name === "role" ? `a ${plain} rider` : plain);
}

export function labelOf(entry, name) {
  if (entry.type !== "schedule") return FIELDS[name].label;
  const names = { split: "Name of the new schedule", merge: "Merge it into" };
  return { name: names[entry.verb], classes: "Customers" }[name] ?? FIELDS[name].label;
}

// `more` are folded away while they are empty.
export function fieldsOf(entry, kind) {
  if (entry.type === "schedule") return OF_SCHEDULE[entry.verb];
  if (entry.kind === "error") return { main: entry.candidates.length ? ["value", "note"] : [], more: [] };
  if (entry.type === "question") return { main: ["value"], more: ["note"] };
  const { main, more } = BY_KIND[kind] ?? charge([], ["percent_of", "block_above", "block_up_to", "name", "applies_to"]);
  const place = entry.line ? "line" : "page";
  if (entry.type === "added") return { main: [...main, place], more: [...more, "note"] };
  return { main, more: [...more, place, "note"] };
}

// A refusal names fields as a worksheet's columns.
export function inPageWords(message) {
  const label = (_, name) => `“${FIELDS[name]?.label.replace(/ \(.*/, "") ?? name}”`;
  if (/^`\w+` is empty; write one of/.test(message)) return "Choose one";
  return message.replace(/`(\w+)`/g, label).replace("write one of", "choose one of");
}
