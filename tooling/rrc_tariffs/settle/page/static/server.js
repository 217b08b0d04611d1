// Requests to the command that serves this page. Addresses are relative, so each carries the token.

const STOPPED = "tariffs settle has stopped. Its terminal says where any unsaved decisions are.";

export async function ask(address, body) {
  const options = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(address, options).catch(() => null);
  if (!response || response.status === 403) throw new Error(STOPPED);
  const answer = await response.json().catch(() => ({ problem: `The request failed (${response.status}).` }));
  if (answer.problem) throw Object.assign(new Error(answer.problem), { stale: answer.stale });
  return answer;
}
