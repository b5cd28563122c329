export { type ReplayOptions, type ReplayResult, replay } from "@topica/core/runtime";
export { type CrashReport, type CrashTestOptions, crashTest } from "./crash/crash-test.ts";
export { FakeClock } from "./fake-clock.ts";
export { type InvokeNodeOptions, invokeNode, type NodeResult } from "./lone-node/invoke-node.ts";
export { MockCache } from "./mock-cache.ts";
export { MockLLM, type MockRequest } from "./mock-llm.ts";
export { eventStoreSuite } from "./store-suite/event-store-suite.ts";
export { tap } from "./tap.ts";
