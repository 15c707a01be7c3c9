import type { Request } from "../formats/views/requests.ts";
import { failure, quoted } from "../termios/error.ts";
import { must, STRING } from "./arguments.ts";

type ArgumentOf<Each> = Each extends Request<never, infer Argument, unknown> ? Argument : never;

/** No argument where the request takes none. */
// biome-ignore lint/suspicious/noConfusingVoidType: void is how a request says that it takes nothing
export type IoctlArguments<Each> = [ArgumentOf<Each>] extends [void] ? [] : [argument: ArgumentOf<Each>];
export type IoctlResult<Each> = Each extends Request<never, never, infer Result> ? Result : never;

export function requestNamed<On>(requests: object, name: string): Request<On, unknown, unknown> {
  if (Object.hasOwn(requests, must(name, STRING, "the request")))
    return (requests as Record<string, Request<On, unknown, unknown>>)[name];
  throw failure("ENOTTY", `this line has no request ${quoted(name)}`);
}
