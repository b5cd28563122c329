import { expectTypeOf } from "vitest";
import { z } from "zod";
import { StateMachine } from "../index.ts";

const Item = z.object({ price: z.number() });
const Code = z.object({ code: z.string() });
const builder = StateMachine.builder()
  .name("order")
  .context(
    z.object({
      paid: z.boolean().default(false),
      items: z.array(Item),
      gift: Item,
      address: z.object({ city: z.string() }),
    }),
  );
const signalled = builder.signal("confirmed", Code);
const done = { run: () => {} };
const price = { context: Item, run: () => {} };
const pay = { payload: z.number(), run: () => {} };

const machine = signalled
  .states({
    begin: {
      next: ["price", "settle", "done"],
      run: (context, step) =>
        step.parallel(
          [
            ...context.items.map((_, at) => ({ state: "price", path: `items.${at}` }) as const),
            { state: step.schedule(step.wait(`priced:${step.path}`, "price"), { delayMs: 1 }), path: "gift" },
          ],
          { join: context.paid ? "done" : step.wait("confirmed", "settle") },
        ),
    },
    price: {
      context: Item,
      next: ["price"],
      run: async (item) => {
        expectTypeOf(item).toEqualTypeOf<{ price: number }>();
        if (item.price === 0) return "price";
      },
    },
    settle: {
      payload: Code,
      run: (context, { payload }) => {
        expectTypeOf(payload).toEqualTypeOf<{ code: string }>();
        context.paid = true;
      },
    },
    done: { run: (context) => void expectTypeOf(context.paid).toEqualTypeOf<boolean>() },
  })
  .start("begin")
  .build();

const { outputs } = await machine
  .trigger("order-1", { items: [], gift: { price: 1 }, address: { city: "Oslo" } })
  .result();
expectTypeOf(outputs[0]?.paid).toEqualTypeOf<boolean | undefined>();
expectTypeOf(machine.transitions.begin).toEqualTypeOf<readonly ("begin" | "price" | "settle" | "done")[]>();
machine.signal("order-1", "confirmed", { code: "A" });
machine.signal("order-1", "priced:gift", 5);
// @ts-expect-error the signal's payload is off its schema
machine.signal("order-1", "confirmed", { code: 1 });
// @ts-expect-error there is no such signal
machine.signal("order-1", "confirm", { code: "A" });
// @ts-expect-error the context is off its schema
machine.run({ items: [] });

builder.states({ only: { run: (context) => void expectTypeOf(context.paid).toEqualTypeOf<boolean>() } }).start("only");
builder.states({ a: { next: ["done"], run: (_, step) => step.wait("any name", "done") }, done });
builder.states({ a: { next: ["pay"], run: (_, step) => step.schedule("pay", { delayMs: 1, payload: 1 }) }, pay });
builder.states({
  a: {
    next: ["price"],
    run: ({ items }, step) => step.parallel(items.map((_, at) => ({ state: "price", path: `items.${at}` }))),
  },
  price,
});

// @ts-expect-error there is no such start
builder.states({ done }).start("begin");
// @ts-expect-error there is no such state
builder.states({ a: { next: ["dnoe"], run: () => {} }, done });
// @ts-expect-error the transition is not declared
builder.states({ a: { next: ["a"], run: (_, step) => step.goto("done") }, done });
// @ts-expect-error nor is it by its name alone
builder.states({ a: { next: ["a"], run: () => "done" }, done });
// @ts-expect-error a state without "next" leads nowhere
builder.states({ a: { run: (_, step) => step.goto("done") }, done });
// @ts-expect-error the payload is missing
builder.states({ a: { next: ["pay"], run: (_, step) => step.goto("pay") }, pay });
// @ts-expect-error the payload is off its schema
builder.states({ a: { next: ["pay"], run: (_, step) => step.goto("pay", "1") }, pay });
// @ts-expect-error the state works on a part, not on the whole
builder.states({ a: { next: ["price"], run: (_, step) => step.goto("price") }, price });
// @ts-expect-error there is no such path
builder.states({ a: { next: ["price"], run: (_, step) => step.parallel([{ state: "price", path: "gifts" }]) }, price });
builder.states({
  // @ts-expect-error the part is not one that the state works on
  a: { next: ["price"], run: (_, step) => step.parallel([{ state: "price", path: "address" }]) },
  price,
});
// @ts-expect-error the join is not declared
builder.states({ a: { next: ["price"], run: (_, step) => step.parallel([], { join: "done" }) }, price, done });
// @ts-expect-error there is no such signal
signalled.states({ a: { next: ["done"], run: (_, step) => step.wait("confirm", "done") }, done });
// @ts-expect-error the signal's payload is not the state's
signalled.states({ a: { next: ["pay"], run: (_, step) => step.wait("confirmed", "pay") }, pay });
// @ts-expect-error the context has no such field
builder.states({ a: { run: (context) => void context.total } });

signalled.states({
  a: { next: ["pay"], run: (_, step) => step.wait("confirmed", step.schedule("pay", { delayMs: 1, payload: 1 })) },
  b: { run: (_, step) => step.wait("confirmed") },
  pay,
});
// @ts-expect-error after the wait, the state still works on a part
builder.states({ a: { next: ["price"], run: (_, step) => step.wait("go", step.goto("price")) }, price });

const entered = builder.states({ done, pay, other: done }).start("other").entry("pay", "done").build();
const order = { items: [], gift: { price: 1 }, address: { city: "Oslo" } };
entered.trigger("1", order, { state: "pay", payload: 1, userId: "ann" });
entered.trigger("1", order, { state: "done" });
entered.trigger("1", order, { userId: "ann" });
entered.start({ $state: "pay", context: order, payload: 1 });
entered.onTransition(({ to }) => expectTypeOf(to).toEqualTypeOf<"done" | "pay" | "other" | undefined>());
// @ts-expect-error the payload is missing
entered.trigger("1", order, { state: "pay" });
// @ts-expect-error the payload is off its schema
entered.trigger("1", order, { state: "pay", payload: "1" });
// @ts-expect-error the state is not an entry
entered.trigger("1", order, { state: "other" });
// @ts-expect-error there is no such state
builder.states({ done }).entry("begin");
