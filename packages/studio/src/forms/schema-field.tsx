import { useId } from "react";
import { roundingProblem } from "./rounding.ts";
import { controlOf, initialValue, resolve, type Schema } from "./schema.ts";

interface FieldProps {
  readonly label: string;
  readonly schema: Schema;
  readonly value: unknown;
  onChange(value: unknown): void;
  readonly required?: boolean;
  readonly root?: Schema;
  readonly depth?: number;
}

/** The controls for a value of a JSON Schema. An optional field that is left empty is left out. */
export function SchemaField({ required = true, depth = 0, ...props }: FieldProps) {
  const id = useId();
  const root = props.root ?? props.schema;
  const schema = resolve(props.schema, root);
  const field = { ...props, schema, root, required, depth, label: schema.title ?? props.label };
  if (controlOf(schema, depth) === "fields") return <Fields {...field} />;
  return (
    <div className="field">
      <div className="line wrap">
        <label htmlFor={id}>
          <strong>{field.label}</strong>
        </label>
        <span className="muted">{[schema.description, !required && "optional"].filter(Boolean).join(" · ")}</span>
      </div>
      <Input {...field} id={id} />
    </div>
  );
}

function Fields({ label, schema, root, value, onChange, required, depth }: Required<FieldProps>) {
  const record = Object(value) as Record<string, unknown>;
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => (
    <SchemaField
      key={name}
      label={name}
      schema={field}
      root={root}
      depth={depth + 1}
      required={schema.required?.includes(name) ?? false}
      value={Object.hasOwn(record, name) ? record[name] : undefined}
      onChange={(next) => onChange({ ...record, [name]: next })}
    />
  ));
  if (depth === 0) return fields;
  const toggle = () => onChange(value === undefined ? initialValue(schema, root, depth) : undefined);
  return (
    <fieldset className="fields stack">
      <legend className="line">
        {!required && (
          <input type="checkbox" aria-label={`Include ${label}`} checked={value !== undefined} onChange={toggle} />
        )}
        <strong>{label}</strong>
      </legend>
      {(required || value !== undefined) && fields}
    </fieldset>
  );
}

function Input({ id, schema, value, onChange, required, depth }: Required<FieldProps> & { id: string }) {
  const shared = { id, required, className: "input" };
  switch (controlOf(schema, depth)) {
    case "boolean":
      return <input id={id} type="checkbox" checked={value === true} onChange={(e) => onChange(e.target.checked)} />;
    case "choice": {
      const choices = (schema.enum ?? []).map((choice) => JSON.stringify(choice));
      const choose = (json: string) => onChange(json ? JSON.parse(json) : undefined);
      return (
        <select {...shared} value={JSON.stringify(value) ?? ""} onChange={(e) => choose(e.target.value)}>
          <option value="">Choose…</option>
          {choices.map((json) => (
            <option key={json} value={json}>
              {json.startsWith('"') ? JSON.parse(json) : json}
            </option>
          ))}
        </select>
      );
    }
    case "number":
      return (
        <input
          {...shared}
          type="number"
          step={schema.type === "integer" ? 1 : "any"}
          // Steps count from `min`, and from the lowest safe integer that count is not exact.
          min={Math.abs(schema.minimum ?? 0) < Number.MAX_SAFE_INTEGER ? schema.minimum : undefined}
          max={schema.maximum}
          defaultValue={typeof value === "number" ? value : ""}
          onChange={({ target }) => {
            onChange(target.value === "" ? undefined : target.valueAsNumber);
            target.setCustomValidity(roundingProblem(target.value));
          }}
        />
      );
    case "text":
      return (
        <textarea
          {...shared}
          // An empty string that was given, such as a model's argument, is a value.
          required={required && (value !== "" || Boolean(schema.minLength))}
          rows={1}
          value={typeof value === "string" ? value : ""}
          onChange={({ target }) => onChange(target.value || undefined)}
        />
      );
    default:
      return (
        <textarea
          {...shared}
          className="input code"
          placeholder="JSON"
          spellCheck={false}
          defaultValue={JSON.stringify(value, null, 2)}
          onChange={({ target }) => {
            try {
              onChange(target.value.trim() ? JSON.parse(target.value) : undefined);
              target.setCustomValidity(roundingProblem(target.value));
            } catch (error) {
              target.setCustomValidity(`This is not JSON: ${(error as Error).message}`);
            }
          }}
        />
      );
  }
}
