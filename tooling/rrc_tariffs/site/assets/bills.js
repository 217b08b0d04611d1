// Looks a usage up in the tables of billing/by_usage.py. It knows no tariff rule, and uses no floating point.
const PLACES = 12;
const ONE = 10n ** BigInt(PLACES);
const UNITS = { Mcf: ["volume", 10n], Ccf: ["volume", 1n], MMBtu: ["energy", 10n], therm: ["energy", 1n] };
const BASE_KINDS = ["customer_charge", "volumetric", "minimum_bill"];

function exact(text) {
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(PLACES, "0"));
}

export function parseUsage(text) {
  const isNumber = /^(?:(?:[1-9]\d{0,2}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{0,10})?|\.\d{1,10})$/.test(text.trim());
  return isNumber ? exact(text.trim().replaceAll(",", "")) : null;
}

export function unitsLike(unit) {
  return Object.keys(UNITS).filter((other) => UNITS[other][0] === UNITS[unit][0]);
}

function halfUp(amount, divisor) {
  return amount < 0n ? -halfUp(-amount, divisor) : (2n * amount + divisor) / (2n * divisor);
}

function trimmed(quantity) {
  return `${quantity / ONE}.${String(quantity % ONE).padStart(PLACES, "0")}`.replace(/\.?0*$/, "");
}

export function dollars(cents) {
  const size = cents < 0n ? -cents : cents;
  return `${cents < 0n ? "-" : ""}$${(size / 100n).toLocaleString("en-US")}.${String(size % 100n).padStart(2, "0")}`;
}

const sum = (lines) => lines.reduce((total, line) => total + line.cents, 0n);

function metered([, , , detail, price, per, above, upTo], quantity, unit) {
  const used = (quantity * UNITS[unit][1]) / UNITS[per][1];
  const top = upTo !== null && exact(upTo) < used ? exact(upTo) : used;
  const span = top - exact(above);
  if (exact(above) && span <= 0n) return null;
  return { detail: `${trimmed(span)} ${per} ${detail}`, cents: halfUp(span * exact(price) * 100n, ONE * ONE) };
}

function figure(rule, earlier, quantity, unit) {
  const [form, , , detail, amount, , , , kinds] = rule;
  if (form === "metered") return metered(rule, quantity, unit);
  if (form === "percent") {
    const subtotal = sum(earlier.filter((line) => kinds.includes(line.kind)));
    return { detail: `${amount}% of ${dollars(subtotal)}`, cents: halfUp(subtotal * exact(amount), 100n * ONE) };
  }
  const cents = halfUp(exact(amount) * 100n, ONE);
  if (form === "fixed") return { detail, cents };
  return cents > sum(earlier) ? { detail, cents: cents - sum(earlier) } : null;
}

// `gas` is its rule, or the reason that it is left out.
export function billOf(pool, table, quantity, unit, gas) {
  const all = (list) => pool[list].map((item) => pool[item]);
  const [pricedIn, bands] = pool[table];
  const hasGas = Array.isArray(gas);
  const other = [pricedIn, ...(hasGas ? [gas[5]] : [])].find((per) => !unitsLike(per).includes(unit));
  if (other) return { refusal: `this is priced per ${other}, and ${unit} does not convert to it` };

  const common = (quantity * UNITS[unit][1]) / 10n;
  const holds = ([limit, holdsLimit]) => limit === null || common < exact(limit) || (holdsLimit && common === exact(limit));
  const [, , refusal, rules, leftOut, flags] = bands.find(holds);
  if (refusal) return { refusal };

  const isShare = (rule) => rule[0] === "percent";
  const lines = [];
  for (const rule of [...all(rules).filter((own) => !isShare(own)), ...(hasGas ? [gas] : []), ...all(rules).filter(isShare)]) {
    const found = figure(rule, lines, quantity, unit);
    if (found) lines.push({ kind: rule[1], label: rule[2], isBase: BASE_KINDS.includes(rule[1]) && !isShare(rule), ...found });
  }
  return {
    lines,
    hasGas,
    total: sum(lines),
    base: sum(lines.filter((line) => line.isBase)),
    leftOut: [...(hasGas ? [] : [["Gas cost", gas]]), ...all(leftOut)],
    flags: all(flags),
  };
}

export function billIn(data, choice, month, quantity, unit) {
  const { pool } = data;
  const [, table, gas, leftOut, flags] = choice.runs.findLast(([from]) => from <= month) ?? [];
  if (month > data.months[1]) return { refusal: `months after ${data.months[1]} are not worked out` };
  if (table === undefined) return { refusal: `no rates for this customer are on record for ${month}` };
  const bill = billOf(pool, table, quantity, unit, pool[gas]);
  if (bill.refusal) return bill;
  const named = new Set([...bill.lines.map((line) => line.label), ...bill.leftOut.map(([what]) => what)]);
  bill.leftOut.push(...pool[leftOut].map((item) => pool[item]).filter(([what]) => !named.has(what)));
  bill.flags.push(...pool[flags].map((item) => pool[item]));
  return bill;
}

function partOf({ kind, label }) {
  if (kind === "gas_cost") return [3, "Cost of gas"];
  if (kind === "customer_charge" || kind === "minimum_bill") return [0, "Customer charge"];
  return kind === "volumetric" ? [1, "Delivery rate"] : [2, label];
}

// Each part of two bills, in cents, as diff/bill_changes.py splits them.
export function partsOf(bills) {
  const parts = new Map();
  bills.forEach((bill, side) => {
    for (const line of bill.lines) {
      const [order, label] = partOf(line);
      if (!parts.has(label)) parts.set(label, { order, label, cents: [0n, 0n] });
      parts.get(label).cents[side] += line.cents;
    }
  });
  return [...parts.values()].sort((one, other) => one.order - other.order);
}
