import { Component, type ReactNode } from "react";
import { Icon, type IconName } from "./icon.tsx";

export function Empty({ icon, title, children }: { icon: IconName; title: string; children?: ReactNode }) {
  return (
    <div className="placeholder">
      <Icon name={icon} size={20} />
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function Loading() {
  return (
    <div className="skeleton" role="status" aria-label="Loading">
      <i />
      <i />
      <i />
    </div>
  );
}

function Failure({ error, retry }: { error: Error; retry(): void }) {
  return (
    <div className="placeholder" role="alert" data-state="failed">
      <Icon name="alert" size={20} />
      <h2>This could not be shown</h2>
      <p>{error.message}</p>
      <button type="button" className="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}

/** Why an action was refused, beside the control that asked for it. */
export function Refusal({ error }: { error: Error | null | undefined }) {
  if (!error) return null;
  return (
    <p className="notice" data-state="failed" role="alert">
      {error.message}
    </p>
  );
}

interface Query<T> {
  readonly data: T | undefined;
  readonly error: Error | null;
  refetch(): unknown;
}

/** A query's data, or its loading or error state. Data that was loaded once stays when a refresh fails. */
export function Loaded<T>({ query, children }: { query: Query<T>; children(data: T): ReactNode }) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} retry={() => query.refetch()} /> : <Loading />;
}

/** Keeps a view that throws from blanking the whole page. */
export class Boundary extends Component<{ children: ReactNode; fallback?: ReactNode }, { error?: Error | undefined }> {
  override state: { error?: Error | undefined } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return this.props.fallback ?? <Failure error={error} retry={() => this.setState({ error: undefined })} />;
  }
}
