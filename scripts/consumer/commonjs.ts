import { container } from "topica";
import { ReActAgent } from "topica/patterns";
import { SqliteEventStore } from "topica/sqlite";
import { MockLLM } from "topica/testing";

container.registerEventStore(new SqliteEventStore({ path: ":memory:" }));
const agent = ReActAgent.builder().name("greeter").llm(MockLLM.builder().reply(/Hi/, "Hello.").build()).build();

agent.run("Hi").then(({ text }) => {
  // @ts-expect-error The types were found, so this is not `any`.
  text satisfies number;
  console.log(text);
});
