// The changes that Python listed, applied up to a slot.

const STATES_KEPT = 4;

// A card that a slot took from its tray leaves an outline there, under a negative number.
export const outlineOf = (token) => -1 - token;

export function withOutlines(before, after, { changes }) {
  const changed = new Set(changes.map(([token]) => token));
  const inPlace = [...before.values()].map((entry) => (changed.has(entry.token) ? { ...entry, token: outlineOf(entry.token) } : entry));
  return new Map([...inPlace, ...[...changed].map((token) => after.get(token))].map((entry) => [entry.token, entry]));
}

export function ledger(spec) {
  const states = new Map();

  // A map keeps the order of arrival, which is the order of each queue.
  const start = {
    tokens: new Map(spec.tokens.map(([owner, card, holders], token) => [token, { token, owner, card, holders }])),
    served: spec.rows.map(() => 0),
  };

  function replayed(slot) {
    const from = Math.max(0, ...[...states.keys()].filter((known) => known < slot));
    const earlier = states.get(from) ?? start;
    const [waiting, served] = [new Map(earlier.tokens), [...earlier.served]];
    for (const past of spec.slots.slice(from, slot)) {
      for (const [token, card, holders] of past.changes) {
        const { owner } = waiting.get(token);
        waiting.delete(token);
        waiting.set(token, { token, owner, card, holders });
      }
      for (const receiver of past.served) served[receiver - 1] += 1;
    }
    return { tokens: waiting, served };
  }

  return (slot) => {
    if (!states.has(slot)) {
      if (states.size >= STATES_KEPT) states.delete(states.keys().next().value);
      states.set(slot, replayed(slot));
    }
    return states.get(slot);
  };
}
