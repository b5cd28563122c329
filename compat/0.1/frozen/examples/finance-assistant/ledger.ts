import { llmFunction } from "topica";
import { z } from "zod";

export interface Expense {
  /** As in `2025-03-14`. */
  readonly date: string;
  readonly category: string;
  /** Whole cents, so that sums are exact. */
  readonly cents: number;
}

const month = z
  .string()
  .regex(/^\d{4}-\d{2}$/)
  .describe("As in 2025-03");
const sumOf = (expenses: readonly Expense[]) => (expenses.reduce((sum, { cents }) => sum + cents, 0) / 100).toFixed(2);

/** The arithmetic, which a model should not be trusted with. */
export const ledgerFunctions = (ledger: readonly Expense[]) => [
  llmFunction({
    name: "list_months",
    description: "The months that the ledger has expenses for.",
    execute: () => [...new Set(ledger.map(({ date }) => date.slice(0, 7)))].sort(),
  }),
  llmFunction({
    name: "spending",
    description: "What was spent in a month, in all and by category.",
    parameters: z.object({ month }),
    execute: ({ month }) => {
      const expenses = ledger.filter(({ date }) => date.startsWith(month));
      const categories = [...new Set(expenses.map(({ category }) => category))];
      const sums = categories.map((name) => [name, sumOf(expenses.filter(({ category }) => category === name))]);
      return { month, total: sumOf(expenses), byCategory: Object.fromEntries(sums) };
    },
  }),
];
