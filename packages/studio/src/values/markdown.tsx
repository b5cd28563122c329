import { memo, type ReactNode, useDeferredValue } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Boundary } from "../ui/placeholders.tsx";
import { Text } from "./value-view.tsx";

/** Some texts take a parser far more than linear time, so a longer one is shown as it is. */
const MAX_LENGTH = 20_000;
const PLUGINS = [remarkGfm];

/** A relative address would lead into the studio or its API, so only one that leaves them is a link. */
function Link({ href = "", children }: { href?: string | undefined; children?: ReactNode }) {
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return <span>{children}</span>;
  return (
    <a href={href} title={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

const COMPONENTS: Components = {
  a: Link,
  // Loading an image would send its address, and whatever a model has written into it, to another server.
  img: ({ src, alt }) => <Link href={src}>[{alt ? `image · ${alt}` : "image"}]</Link>,
};

const Rendered = memo(({ text }: { text: string }) => (
  <div className="markdown">
    <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  </div>
));

/** An answer's Markdown. HTML in it stays text. */
export function Markdown({ text }: { text: string }) {
  // While an answer streams, pieces that arrive during a parse share the next one.
  const shown = useDeferredValue(text);
  if (shown.length > MAX_LENGTH) return <Text text={shown} />;
  return (
    // Thousands of nested quotes overflow the stack.
    <Boundary fallback={<Text text={shown} />}>
      <Rendered text={shown} />
    </Boundary>
  );
}
