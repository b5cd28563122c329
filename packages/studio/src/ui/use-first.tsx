import { useState } from "react";
import { formatCount } from "./format.ts";

const BATCH = 20;

/** The first items of a long list, and the button that shows more. */
export function useFirst<T>(items: readonly T[], first = BATCH) {
  const [limit, setLimit] = useState(first);
  const more = items.length > limit && (
    <button type="button" className="button" onClick={() => setLimit(limit * 3)}>
      Show more ({formatCount(items.length - limit)} left)
    </button>
  );
  return [items.slice(0, limit), more] as const;
}
