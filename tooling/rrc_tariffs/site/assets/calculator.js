// The calculator's form and its answer. Filing text is only ever set as text.
import { billIn, billOf, dollars, parseUsage, partsOf, unitsLike } from "./bills.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function row(label, detail, amounts, className) {
  const name = element("td", "", label, " ", element("small", "", detail));
  return element("tr", className, name, ...amounts.map((amount) => element("td", "number", amount)));
}

function table(heads, rows) {
  const head = element("tr", "", element("th", "", "Charge"), ...heads.map((name) => element("th", "number", name)));
  return element("table", "figures", element("thead", "", head), element("tbody", "", ...rows));
}

function caveats(bills) {
  const flags = new Set(bills.flatMap((bill) => bill.flags));
  const later = new Set(bills.at(-1).leftOut.map(([what]) => what));
  const items = [...bills.at(-1).leftOut, ...bills[0].leftOut.filter(([what]) => !later.has(what))];
  const leftOut = new Set(items.map(([what, why]) => `${what}: ${why}.`));
  return [
    ...[...flags].map((flag) => element("p", "warning", flag)),
    element("p", "muted", "Left out:"),
    element("ul", "muted", ...[...leftOut].map((item) => element("li", "", item))),
  ];
}

const refused = (reason) => [element("p", "banner", `No bill can be given: ${reason}.`)];

const isMonth = (text) => /^\d{4}-(0[1-9]|1[0-2])$/.test(text);
const monthName = (month) => `${MONTHS[month.slice(5) - 1]} ${month.slice(0, 4)}`;
const size = (cents) => (cents < 0n ? -cents : cents);
const signed = (cents) => (cents ? `${cents > 0n ? "+" : ""}${dollars(cents)}` : "none");

// A bar to the right of the middle is a rise, and one to the left a fall. The figures beside it say the same.
function bar(cents, largest) {
  const share = element("span", cents < 0n ? "fall" : "rise");
  share.style.width = `${Number((size(cents) * 500n) / largest) / 10}%`;
  return Object.assign(element("span", "swing", share), { ariaHidden: "true" });
}

function twoMonths(data, choice, fields, quantity, later) {
  const months = [fields.since.value, fields.month.value];
  const bills = [billIn(data, choice, months[0], quantity, fields.unit.value), later];
  if (bills[0].refusal) return refused(bills[0].refusal);
  if (bills[0].hasGas !== later.hasGas) {
    const lacking = `No cost of gas is on record for ${monthName(months[later.hasGas ? 0 : 1])}, so the two bills cannot be compared.`;
    return [element("p", "banner", lacking), ...(later.hasGas ? [] : wayToGasCost(data, choice, fields.month))];
  }
  const parts = partsOf(bills);
  const largest = parts.reduce((most, { cents }) => (size(cents[1] - cents[0]) > most ? size(cents[1] - cents[0]) : most), 1n);
  const amounts = ([before, after]) => [dollars(before), dollars(after), signed(after - before)];
  const rows = parts.map(({ label, cents }) => row(label, bar(cents[1] - cents[0], largest), amounts(cents)));
  const totals = bills.map((bill) => bill.total);
  rows.push(row(later.hasGas ? "Whole bill before taxes" : "Total without gas cost", "", amounts(totals), "total"));
  const rise = totals[1] - totals[0];
  const told = rise ? `${dollars(size(rise))} ${rise < 0n ? "less" : "more"} in ${monthName(months[1])} than` : `the same in ${monthName(months[1])} as`;
  const title = `${choice.label}, ${fields.usage.value.trim()} ${fields.unit.value}: ${told} in ${monthName(months[0])}`;
  return [element("p", "bill-title", title), table([...months.map(monthName), "Change"], rows), ...caveats(bills)];
}

function oneMonth(data, choice, fields, quantity) {
  const thisMonth = data.today.slice(0, 7);
  const month = choice.undated ? thisMonth : fields.month.value;
  if (!isMonth(month)) return [element("p", "banner", `Give a month, such as ${thisMonth}.`)];
  const bill = billIn(data, choice, month, quantity, fields.unit.value);
  if (bill.refusal) return refused(bill.refusal);
  if (!choice.undated && isMonth(fields.since.value)) return twoMonths(data, choice, fields, quantity, bill);
  const rows = bill.lines.map((line) => row(line.label, line.detail, [dollars(line.cents)]));
  const day = month === thisMonth ? data.today : `${month}-01`;
  const when = choice.undated ? "" : `At the rates on record for ${Number(day.slice(8))} ${monthName(month)}${month > thisMonth ? ", which is yet to come" : ""}`;
  rows.push(row(bill.hasGas ? "Total before taxes" : "Total without gas cost", when, [dollars(bill.total)], "total"));
  const inMonth = choice.undated || month === thisMonth ? "" : `, in ${monthName(month)}`;
  const title = element("p", "bill-title", `${choice.label}, ${fields.usage.value.trim()} ${fields.unit.value}${inMonth}`);
  const buttons = bill.hasGas ? waysOnFromWholeBill(data, choice, fields) : wayToGasCost(data, choice, fields.month);
  return [title, table(["Amount"], rows), element("p", "ways", ...buttons), ...caveats([bill])];
}

function monthButton(text, input, month) {
  const button = Object.assign(element("button", "more", text), { type: "button" });
  button.addEventListener("click", () => {
    input.value = month;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  });
  return button;
}

function monthBefore(month) {
  const [year, number] = month.split("-").map(Number);
  return number === 1 ? `${year - 1}-12` : `${year}-${String(number - 1).padStart(2, "0")}`;
}

// The latest month, up to the one given, that has its own cost of gas and no doubt. Undefined if there is none.
function wholeBillMonth(data, choice, latest) {
  const at = choice.runs.findLastIndex(([from, , gas, , flags]) => from <= latest && Array.isArray(data.pool[gas]) && !data.pool[flags].length);
  if (at < 0 || choice.undated) return undefined;
  const next = choice.runs[at + 1]?.[0];
  return next && next <= latest ? monthBefore(next) : latest;
}

function wayToGasCost(data, choice, input) {
  const month = wholeBillMonth(data, choice, data.today.slice(0, 7));
  return month ? [monthButton(`See the whole bill for ${monthName(month)}`, input, month)] : [];
}

function waysOnFromWholeBill(data, choice, fields) {
  const [month, thisMonth] = [fields.month.value, data.today.slice(0, 7)];
  const earlier = wholeBillMonth(data, choice, `${month.slice(0, 4) - 1}${month.slice(4)}`);
  return [
    ...(earlier ? [monthButton(`Why has it changed since ${monthName(earlier)}?`, fields.since, earlier)] : []),
    ...(month === thisMonth || choice.undated ? [] : [monthButton(`See the rates for ${monthName(thisMonth)}`, fields.month, thisMonth)]),
  ];
}

function pairedRows(bills, wanted) {
  const paired = new Map();
  bills.forEach((bill, side) => {
    const seen = {};
    for (const line of bill.lines.filter(wanted)) {
      const key = `${line.label} ${(seen[line.label] = (seen[line.label] ?? 0) + 1)}`;
      if (!paired.has(key)) paired.set(key, [null, null]);
      paired.get(key)[side] = line;
    }
  });
  return [...paired.values()].map((sides) => {
    const details = [...new Set(sides.map((line) => line?.detail).filter(Boolean))].join(", then ");
    return row((sides[0] ?? sides[1]).label, details, sides.map((line) => (line ? dollars(line.cents) : "–")));
  });
}

function beforeAndAfter(data, choice, fields, quantity) {
  const tables = choice.sides[choice.sides.length > 1 ? fields.month.value : 0];
  const bills = tables.map((own) => billOf(data.pool, own, quantity, fields.unit.value, "it is passed through, and is no part of this change"));
  const refusal = bills.find((bill) => bill.refusal)?.refusal;
  if (refusal) return refused(refusal);
  const totals = (key) => bills.map((bill) => dollars(bill[key]));
  const others = pairedRows(bills, (line) => !line.isBase);
  const rows = pairedRows(bills, (line) => line.isBase);
  if (others.length) rows.push(row("Base rates", "", totals("base"), "subtotal"), ...others);
  rows.push(row("Total without gas cost", "", totals("total"), "total"));
  const rise = bills[1].total - bills[0].total;
  const told = rise ? `${dollars(rise < 0n ? -rise : rise)} ${rise < 0n ? "less" : "more"} a month` : "no difference";
  return [element("p", "bill-title", `${choice.label}: ${told}, before gas cost`), table(["Before", "After"], rows), ...caveats(bills)];
}

// Most home meters count in Ccf, and a number of Ccf that is typed as Mcf gives ten times the usage.
function unitWarning(choice, { usage, unit }) {
  const isHigh = choice.class === "residential" && unit.value === "Mcf" && Number(usage.value) >= 20;
  return isHigh ? [element("p", "banner", "That is a lot of gas for a home. If your bill counts in Ccf, choose Ccf as the unit.")] : [];
}

function isMoved(data, { sides, usual }) {
  const [before, after] = sides[0].map((own) => billOf(data.pool, own, parseUsage(usual[0]), usual[1], "").total);
  return before !== after;
}

function offer(select, labels, values, wanted) {
  select.replaceChildren(...labels.map((label, n) => new Option(label, values[n], false, label === wanted)));
}

export async function start(box) {
  const response = await fetch(box.dataset.bills);
  if (!response.ok) throw new Error(`${box.dataset.bills}: ${response.status}`);
  const data = await response.json();
  const form = box.querySelector("form");
  const fields = form.elements;
  const { change } = box.dataset;
  const choices = () => (change ? (data.changes[change] ?? []) : data.zones[fields.zone.value]);
  const chosen = () => choices()[fields.customer.value];
  if (!choices().length) return;
  let isUsageTyped = false;

  function listCustomers() {
    const labels = choices().map((choice) => choice.label);
    offer(fields.customer, labels, [...labels.keys()], fields.customer.selectedOptions[0]?.text);
  }

  function suitCustomer() {
    const choice = chosen();
    const tables = change ? choice.sides.flat() : choice.runs.map((run) => run[1]).filter((own) => own !== undefined);
    const units = [...new Set([choice.usual[1], ...tables.map((own) => data.pool[own][0])].flatMap(unitsLike))];
    const keeps = isUsageTyped && units.includes(fields.unit.value);
    offer(fields.unit, units, units, keeps ? fields.unit.value : choice.usual[1]);
    if (!keeps) fields.usage.value = choice.usual[0];
    fields.month.parentElement.hidden = change ? choice.sides.length === 1 : choice.undated;
    if (!change) fields.since.parentElement.hidden = choice.undated;
    const town = fields.zone?.selectedOptions[0].dataset.town;
    box.dispatchEvent(new CustomEvent("chosen", { detail: { customerClass: choice.class, town } }));
  }

  function answer() {
    const quantity = parseUsage(fields.usage.value);
    fields.usage.setAttribute("aria-invalid", quantity === null);
    if (quantity === null) return [element("p", "banner", "Type the usage from your bill as a number, such as 5 or 4.2.")];
    return [...unitWarning(chosen(), fields), ...(change ? beforeAndAfter : oneMonth)(data, chosen(), fields, quantity)];
  }

  const show = () => box.querySelector(".bill").replaceChildren(...answer());
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    isUsageTyped ||= target === fields.usage || target === fields.unit;
    if (target === fields.zone) listCustomers();
    if (target === fields.zone || target === fields.customer) suitCustomer();
    show();
  });
  listCustomers();
  if (change) fields.customer.selectedIndex = Math.max(0, choices().findIndex((choice) => isMoved(data, choice)));
  if (change) offer(fields.month, MONTHS, [...MONTHS.keys()], MONTHS[chosen().month - 1]);
  else Object.assign(fields.month, { value: box.dataset.month ?? data.today.slice(0, 7), min: data.months[0], max: data.months[1] });
  if (!change) Object.assign(fields.since, { min: data.months[0], max: data.months[1] });
  suitCustomer();
  show();
  box.querySelectorAll(":scope > [hidden]").forEach((part) => (part.hidden = false));
}
