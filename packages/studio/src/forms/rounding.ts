const STRING_OR_NUMBER = /"(?:\\.|[^"\\])*"|[\d.eE+-]+/g;

/** Why a JSON text cannot be sent as it was typed, or "" if it can. A long whole number is probably an id. */
export function roundingProblem(json: string): string {
  const rounded = json.match(STRING_OR_NUMBER)?.find((token) => /^-?\d{16,}$/.test(token) && !survives(token));
  return rounded ? `The number ${rounded} would be rounded.` : "";
}

function survives(digits: string): boolean {
  const number = Number(digits);
  return String(number) === digits || (Number.isFinite(number) && BigInt(number) === BigInt(digits));
}
