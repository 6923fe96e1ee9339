// Where each receiver stands at a moment, looked up in the steps that Python decoded.

// The times within a slot at which the XOR leaves, arrives, is cancelled, and its piece is kept.
export const SENT = 0.12;
export const ARRIVED = 0.45;
export const CANCELLED = 0.7;
export const KEPT = 0.92;

export function statesAt({ receivers }, slot, isOver) {
  return receivers.map((receiver, index) => {
    const now = receiver.steps.filter((step) => step.slot === slot);
    const later = receiver.steps.filter((step) => step.slot > slot);
    const needed = [...now, ...later].flatMap(({ uses }) => (uses[0] <= slot ? uses.slice(0, -1) : []));
    const stored = [...new Set(needed.filter((number) => number <= slot))].toSorted((a, b) => a - b);
    const decoded = receiver.steps.length - later.length - (isOver ? 0 : now.length);
    return {
      number: index + 1,
      receiver,
      now,
      stored,
      decoded,
      cancels: new Set(now.flatMap(({ cancelled }) => cancelled.map(([owner]) => owner))),
      takesPart: now.length > 0 || stored.includes(slot),
      isDone: receiver.complete && decoded === receiver.steps.length,
    };
  });
}
