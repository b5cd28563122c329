// Stands for a web server that dies inside a function, in the middle of a user's turn.
import { desk } from "./desk.ts";

await desk.run("Where is order 7?", { userId: "ann", assistantRequestId: process.argv[2] });
