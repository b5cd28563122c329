import { bareAgent } from "../agent/bare-agent.ts";
import { timeProgram } from "../agent/cold-start.ts";
import { agentTrial, startModelServer } from "../agent/trial.ts";
import type { Trial } from "../job.ts";

export const agent = agentTrial(async (setup) => bareAgent(setup));

export const coldStart: Trial = async () => {
  const { baseUrl } = await startModelServer();
  return () => timeProgram("bare-loop-once", baseUrl);
};
