import { bareAgent } from "../agent/bare-agent.ts";
import { withoutCalls } from "../agent/script.ts";

await bareAgent(withoutCalls(process.argv[2] as string))((delta) => process.stdout.write(delta));
