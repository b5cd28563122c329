export { agent, coldStart, manyChats } from "./agent.ts";
export { chat } from "./chat.ts";
export { turnCost, wholeConversation } from "./conversations.ts";
export { failover, startLatency, throughput } from "./fleet.ts";
export { migration } from "./migration.ts";
export { growth, heap, peak, reads, stall } from "./scale.ts";
export { chain, fanOut, stream } from "./speed.ts";
