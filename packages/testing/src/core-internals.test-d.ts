import { Container } from "@topica/core";
import { expectTypeOf, test } from "vitest";

test("another package sees core's public members and not its internal ones", () => {
  expectTypeOf(new Container()).toHaveProperty("eventStore");
  expectTypeOf(new Container()).not.toHaveProperty("live");
});
