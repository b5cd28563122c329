import { encodeGguf } from "./gguf.fixture.ts";

const WIDTH = 64;
const END = "<|im_end|>";
const CONTROL = ["<unk>", "<s>", END, "<|im_start|>"];
const byteToken = (byte) => `<0x${byte.toString(16).padStart(2, "0").toUpperCase()}>`;
const BYTES = Array.from({ length: 256 }, (_, byte) => byteToken(byte));

/** What the model likes where no script applies. Under a grammar it so writes the shortest JSON that is allowed. */
const FAVOURITES = [END, ...[...'"}],:1a{['].map((character) => byteToken(character.charCodeAt(0)))];

const CHAT_TEMPLATE = [
  "{% if tools %}<|im_start|>system\n{% for tool in tools %}{{ tool | tojson }}\n{% endfor %}<|im_end|>\n{% endif %}",
  "{% for message in messages %}<|im_start|>{{ message.role }}\n",
  "{% if message.reasoning_content %}<think>{{ message.reasoning_content }}</think>{% endif %}",
  "{% if message.content %}{{ message.content }}{% endif %}",
  "{% if message.tool_calls %}{% for call in message.tool_calls %}<tool_call>\n",
  '{"name": "{{ call.function.name }}", "arguments": {{ call.function.arguments | tojson }}}\n</tool_call>',
  "{% endfor %}{% endif %}<|im_end|>\n{% endfor %}",
  "{% if add_generation_prompt %}<|im_start|>assistant\n{% endif %}",
].join("");

/**
 * An untrained model that a real server can run. Its one layer is all zeros, so each token depends on the one before it
 * alone. A script is a list of distinct tokens, each of which leads to the next, and the last to the end of the turn.
 * `cue(name)` is the request parameter that makes the model start a script.
 */
export function scriptedModel(scripts) {
  const spoken = Object.values(scripts).flat();
  const vocabulary = [...CONTROL, ...BYTES, " ", ...spoken];
  const id = (token) => vocabulary.indexOf(token);
  // Each token of a script has a dimension of its own, and all the others share dimension 0.
  const dimension = (token) => spoken.indexOf(token) + 1;
  const tensor = (name, ...shape) => {
    const values = new Float32Array(shape.reduce((product, length) => product * length));
    return { name: `${name}.weight`, shape, values: values.fill(name.endsWith("norm") ? 1 : 0) };
  };
  const embedding = tensor("token_embd", WIDTH, vocabulary.length);
  const output = tensor("output", WIDTH, vocabulary.length);
  // Normalizing multiplies the one dimension that is set by the root of the width.
  const setLogit = (after, token, logit) => output.values.set([logit / Math.sqrt(WIDTH)], id(token) * WIDTH + after);
  for (const token of vocabulary) embedding.values[id(token) * WIDTH + dimension(token)] = 1;
  for (const [rank, token] of FAVOURITES.entries()) setLogit(0, token, 20 - rank);
  for (const script of Object.values(scripts)) {
    for (const [at, token] of script.entries()) {
      setLogit(0, token, -10);
      setLogit(dimension(token), script[at + 1] ?? END, 80);
    }
  }
  const layer = [
    ...["attn_norm", "ffn_norm"].map((name) => tensor(`blk.0.${name}`, WIDTH)),
    ...["attn_q", "attn_k", "attn_v", "attn_output", "ffn_gate", "ffn_up", "ffn_down"].map((name) =>
      tensor(`blk.0.${name}`, WIDTH, WIDTH),
    ),
  ];
  const [NORMAL, IS_CONTROL, IS_BYTE] = [1, 3, 6];
  const kindOf = (token) => (CONTROL.includes(token) ? IS_CONTROL : BYTES.includes(token) ? IS_BYTE : NORMAL);
  const metadata = {
    "general.architecture": ["string", "llama"],
    "llama.block_count": ["uint32", 1],
    "llama.context_length": ["uint32", 8192],
    "llama.embedding_length": ["uint32", WIDTH],
    "llama.feed_forward_length": ["uint32", WIDTH],
    "llama.attention.head_count": ["uint32", 1],
    "llama.attention.layer_norm_rms_epsilon": ["float32", 1e-6],
    "tokenizer.chat_template": ["string", CHAT_TEMPLATE],
    "tokenizer.ggml.model": ["string", "llama"],
    "tokenizer.ggml.add_space_prefix": ["bool", 0],
    "tokenizer.ggml.tokens": ["string", vocabulary.map((token) => token.replaceAll(" ", "▁"))],
    "tokenizer.ggml.token_type": ["int32", vocabulary.map(kindOf)],
  };
  return {
    file: encodeGguf(metadata, [embedding, output, tensor("output_norm", WIDTH), ...layer]),
    cue: (name) => ({ logit_bias: { [id(scripts[name][0])]: 50 } }),
  };
}
