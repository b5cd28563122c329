import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { allOf, Container, InWorkflowInputTopic } from "@topica/core";
import { assistantOf, gate, input, node, output, same, turns, until } from "@topica/fixtures/parts";
import { queryPostgres } from "@topica/fixtures/postgres";
import { sharedPostgres } from "@topica/fixtures/stores";
import { PostgresEventStore } from "topica/postgres";
import { expect, onTestFinished, test, vi } from "vitest";
import { inMemory } from "../assistant/processes.fixture.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

const go = new InWorkflowInputTopic({ name: "go" });

test("hot reloads pile up no connections, and a run from before them still ends", async () => {
  const postgres = await sharedPostgres();
  const database = await postgres.createDatabase();
  const container = new Container();
  onTestFinished(() => container.shutdown());
  const disconnects = [];
  const load = (version, tool) => {
    const store = new PostgresEventStore({ connectionString: `${database}?application_name=app-${version}` });
    disconnects.push(vi.spyOn(store.driver, "disconnect"));
    container.registerEventStore(store);
    return assistantOf(container, node("work", input, tool, output));
  };
  const connected = async () => {
    const sql =
      "select distinct application_name as name from pg_stat_activity where application_name like 'app-%' order by 1";
    return (await queryPostgres(postgres.url, sql)).map(({ name }) => name);
  };
  const slow = gate();
  const old = load(1, slow.pass).run("old");
  await slow.reached;
  for (const version of [2, 3, 4]) await load(version, same).run("new");
  expect(await connected()).toContain("app-4");
  slow.open();

  expect((await old).outputs).toEqual(["old"]);
  await until(async () => expect((await connected()).filter((name) => name !== "app-4")).toEqual([]));
  // The pool's own idle timeout would have closed them too, only later.
  expect(disconnects.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 0]);
});

test.each(["cancel", "signal"])(
  "a %s from elsewhere is noticed within two polls, which by default is under two seconds",
  async (request) => {
    let polls = 0;
    const owner = inMemory({
      pollMs: DEFAULT_SETTINGS.pollMs,
      intercept: (real) => ({
        renew(...given) {
          polls++;
          return real.renew(...given);
        },
      }),
    });
    const elsewhere = new Container();
    elsewhere.registerEventStore(owner.eventStore);
    const [slow, noticed] = [gate(), gate()];
    const notice = () => void noticed.pass(undefined, { polls });
    const assistant = assistantOf(owner, node("slow", input, slow.pass, output), node("hear", go, notice));
    const id = assistant.invoke(1).assistantRequestId;
    (await slow.reached).signal.addEventListener("abort", notice);
    const other = assistant.withContainer(elsewhere);
    await (request === "cancel" ? other.cancel(id) : other.signal(id, go, "Go").accepted());
    const before = polls;

    expect((await noticed.reached).polls - before).toBeLessThanOrEqual(2);
    expect(2 * DEFAULT_SETTINGS.pollMs).toBeLessThan(2000);
    await other.cancel(id);
  },
);

test("a waiting run leaves nothing of itself in the container", async () => {
  setFlagsFromString("--expose-gc");
  const contexts = [];
  const keep = (_, ctx) => void contexts.push(new WeakRef(ctx.invokeContext));
  const assistant = assistantOf(inMemory(), node("keep", input, keep), node("join", allOf(input, go), same, output));
  const ids = [];
  for (let count = 0; count < 20; count++) ids.push((await assistant.run(count)).assistantRequestId);
  await turns();
  runInNewContext("gc")();

  expect(contexts).toHaveLength(20);
  expect(contexts.filter((context) => context.deref()).length).toBeLessThanOrEqual(1);
  expect((await assistant.signal(ids[0], go, "Go").result()).status).toBe("completed");
});
