// A new process that adds one turn to a conversation, and prints its cost and its run's id.
import type { Setup } from "../../job.ts";
import { open } from "./open.ts";
import { costOf, talkIn } from "./talk.ts";

const setup: Setup = JSON.parse(process.argv[2] as string);
const container = await open(setup, process.argv[3]);
const talk = talkIn(container, setup);
console.log(JSON.stringify(await costOf(setup, () => talk(1))));
await container.shutdown();
