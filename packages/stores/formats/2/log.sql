create table topica_schema (version integer not null);
create table topica_runs (
      position bigint generated always as identity primary key,
      request_id text collate "C" not null unique,
      invoke_id text collate "C" not null,
      conversation_id text collate "C" not null,
      turn integer,
      assistant text collate "C" not null,
      user_id text collate "C",
      parent_id text collate "C",
      manifest_id text collate "C",
      status text collate "C" not null,
      sequence integer not null,
      created_at bigint not null,
      updated_at bigint not null,
      wake_at double precision,
      owner text collate "C",
      lease_until bigint,
      usage text,
      metadata text
    );
create index topica_runs_invoke on topica_runs (invoke_id);
create index topica_runs_conversation on topica_runs (conversation_id, position);
create index topica_runs_assistant on topica_runs (assistant, position);
create index topica_runs_status on topica_runs (status, position);
create index topica_runs_created on topica_runs (created_at);
create index topica_runs_user on topica_runs (user_id, position) where user_id is not null;
create index topica_runs_parent on topica_runs (parent_id, position) where parent_id is not null;
create index topica_runs_wake on topica_runs (wake_at) where wake_at is not null;
create table topica_events (
      request_id text collate "C" not null,
      sequence integer not null,
      event_id text collate "C" not null,
      custom_id smallint not null,
      conversation_id text collate "C" not null,
      event_type text not null,
      name text not null,
      timestamp bigint not null,
      detail text,
      ref text,
      payload text,
      primary key (request_id, sequence)
    );
create unique index topica_events_custom_id on topica_events (event_id) where custom_id = 1;
create table topica_manifests (manifest_id text collate "C" not null primary key, manifest text not null);
create table topica_cache (
      namespace text collate "C" not null,
      key text collate "C" not null,
      used bigint not null,
      expires_at double precision,
      value text not null,
      primary key (namespace, key)
    );
create index topica_cache_used on topica_cache (namespace, used);
create index topica_cache_expiry on topica_cache (expires_at) where expires_at is not null;
create function topica_step(text, text, integer, integer, bigint, json)
returns boolean language plpgsql
set enable_seqscan = off
as $$ begin 
  with run as (
  update topica_runs set sequence = $4, updated_at = $5
  where request_id = $1 and sequence = $3 and owner is not distinct from $2 returning conversation_id, invoke_id)
  
  insert into topica_events (request_id, sequence, event_id, custom_id, conversation_id, event_type, name,
    timestamp, detail, ref, payload)
  select $1, e.s, e.i, (e.i <> invoke_id || '-' || chr(96 + length(e.s::text)) || e.s::text)::integer,
    conversation_id, e.t, e.n, e.a, e.d, e.r, e.p
  from json_to_recordset($6) as e(c integer, s integer, i text, t text, n text, a bigint, d text, r text, p text), run; return found; end $$;
create function topica_next_turn(conversation text)
returns integer language plpgsql
set enable_seqscan = off
as $$
begin
  perform pg_advisory_xact_lock(1953460329, hashtext(conversation));
  return 1 + coalesce((select turn from topica_runs
    where conversation_id = conversation and turn is not null order by position desc limit 1), 0);
end $$;
create function topica_commit(commits jsonb, events json)
returns text language plpgsql
set plan_cache_mode = force_generic_plan set enable_seqscan = off
as $$
declare
  c jsonb;
  run jsonb;
  run_id text;
  conversation text;
  invoke text;
  ids text[] := '{}';
  conversations text[] := '{}';
  invokes text[] := '{}';
  results text := '';
begin
  -- All locks are taken first and in one order, so that two batches never wait for each other.
  if commits @? '$[*].create' then
    perform pg_advisory_xact_lock(1953460329, key) from (
      select distinct hashtext(name) as key
      from jsonb_array_elements(commits) item, unnest(array[item->>'id', item->'create'->>'conversationId']) name
      where item ? 'create' order by key) keys;
  end if;
  if jsonb_array_length(commits) > 1 then
    perform from topica_runs
    where request_id = any (array(select item->>'id' from jsonb_array_elements(commits) item))
    order by request_id for update;
  end if;

  for i in 0 .. jsonb_array_length(commits) - 1 loop
    c := commits->i;
    run := c->'create';
    run_id := c->>'id';
    conversation := null;
    invoke := null;
    if run is null then
      update topica_runs set
        sequence = (c->'last')::integer,
        updated_at = coalesce((c->'time')::bigint, updated_at),
        usage = coalesce(c->>'usage', usage),
        manifest_id = coalesce(c->>'manifestId', manifest_id),
        status = coalesce(c->>'status', status),
        wake_at = case when c ? 'status' then (c->>'wakeAt')::float8 else wake_at end,
        owner = case when c->>'status' <> 'running' then null else owner end
      where request_id = run_id and sequence = (c->'after')::integer and owner is not distinct from c->>'token'
      returning conversation_id, invoke_id into conversation, invoke;
    elsif (c->'after')::integer = 0 then
      insert into topica_runs (request_id, invoke_id, conversation_id, turn, assistant, user_id, parent_id,
        manifest_id, status, sequence, created_at, updated_at, wake_at, owner, lease_until, usage, metadata)
      values (run_id, run->>'invokeId', run->>'conversationId',
        case when not run ? 'parentId' then topica_next_turn(run->>'conversationId') end,
        run->>'assistant', run->>'userId', run->>'parentId', c->>'manifestId', c->>'status',
        (c->'last')::integer, (run->'createdAt')::bigint, coalesce(c->'time', run->'createdAt')::bigint,
        (c->>'wakeAt')::float8, case when c->>'status' <> 'running' then null else c->>'token' end,
        floor(date_part('epoch', statement_timestamp()) * 1000)::bigint + (run->'leaseMs')::bigint, c->>'usage', run->>'metadata')
      on conflict (request_id) do nothing
      returning conversation_id, invoke_id into conversation, invoke;
    end if;
    ids := array_append(ids, run_id);
    conversations := array_append(conversations, conversation);
    invokes := array_append(invokes, invoke);
    results := results || case when invoke is null then 'f' else 't' end;
  end loop;

  insert into topica_events (request_id, sequence, event_id, custom_id, conversation_id, event_type, name,
    timestamp, detail, ref, payload)
  select ids[e.c], e.s, e.i, (e.i <> invokes[e.c] || '-' || chr(96 + length(e.s::text)) || e.s::text)::integer,
    conversations[e.c], e.t, e.n, e.a, e.d, e.r, e.p
  from json_to_recordset(events) as e(c integer, s integer, i text, t text, n text, a bigint, d text, r text, p text)
  where invokes[e.c] is not null;
  return results;
end $$;
alter table topica_schema add primary key (version);
create table topica_turns (invoke_id text collate "C" not null primary key, follows text collate "C", kind text);
create index topica_turns_follows on topica_turns (follows) where follows is not null;
alter table topica_runs add column claims integer not null default 0;
create index topica_runs_unfinished on topica_runs (conversation_id, position) where status in ('queued', 'running', 'waiting') and turn is not null;
create table topica_values (digest text collate "C" not null primary key, value text not null);
create table topica_value_uses (request_id text collate "C" not null, digest text collate "C" not null, primary key (request_id, digest));
create index topica_value_uses_digest on topica_value_uses (digest);
create function topica_link_turn() returns trigger language plpgsql set enable_seqscan = off
      as $$ begin insert into topica_turns (invoke_id, follows)
      select new.invoke_id, previous
      from (select coalesce((select r.invoke_id from topica_runs r
    where r.conversation_id between new.conversation_id and new.conversation_id and r.turn is not null and r.position < new.position and (select count(own.kind) from topica_turns own where own.invoke_id = r.invoke_id) <> 1
    order by r.conversation_id desc, r.position desc limit 1), (select r.invoke_id from topica_runs r
    where r.conversation_id between new.conversation_id and new.conversation_id and r.turn is not null and r.position < new.position
    order by r.conversation_id desc, r.position desc limit 1)) as previous) turn
      where previous <> new.invoke_id on conflict do nothing; return new; end $$;
create function topica_fence_claims() returns trigger language plpgsql set enable_seqscan = off
      as $$ begin raise exception 'A newer version of Topica has migrated this store. Upgrade this process to resume or cancel runs'; return new; end $$;
create function topica_fence_deletions() returns trigger language plpgsql set enable_seqscan = off
      as $$ begin raise exception 'Only a current version of Topica may delete runs from this store. Upgrade this process'; return new; end $$;
insert into topica_events overriding system value values
('first-turn', '1', '0my1v7mo9000a4d098f713adf-a1', '0', 'chat', 'AssistantInvoke', 'support', '1798135099791', '{}', null, '[{"role":"user","content":"Refund the lamp."}]'),
('first-turn', '2', '0my1v7mo9000a4d098f713adf-a2', '0', 'chat', 'WorkflowInvoke', 'support', '1798135099791', '{}', '1', null),
('first-turn', '3', '0my1v7mo9000a4d098f713adf-a3', '0', 'chat', 'PublishToTopic', 'input', '1798135099791', '{"role":"input","offset":0}', '1', null),
('first-turn', '4', '0my1v7mo9000a4d098f713adf-a4', '0', 'chat', 'NodeInvoke', 'think', '1798135099791', '{"invocationId":"think.1","inputs":[["input",0]]}', '1', null),
('first-turn', '5', '0my1v7mo9000a4d098f713adf-a5', '0', 'chat', 'ToolInvoke', 'mock', '1798135099792', '{"invocationId":"think.1","model":"mock"}', '["concat",["list"],["list"],1]', null),
('first-turn', '6', '0my1v7mo9000a4d098f713adf-a6', '0', 'chat', 'ToolRespond', 'mock', '1798135099797', '{"invocationId":"think.1","usage":{"inputTokens":3,"outputTokens":1}}', null,  E'[{"role":"assistant","content":null,"toolCalls":[{"id":"call_a80ab535a865f66b2f5b8154","name":"refund","arguments":"{\\"euros\\":20}"}]}]'),
('first-turn', '7', '0my1v7mo9000a4d098f713adf-a7', '0', 'chat', 'NodeRespond', 'think', '1798135099797', '{"invocationId":"think.1"}', '6', null),
('first-turn', '8', '0my1v7mo9000a4d098f713adf-a8', '0', 'chat', 'ConsumeFromTopic', 'input', '1798135099797', '{"invocationId":"think.1","offset":0}', '1', null),
('first-turn', '9', '0my1v7mo9000a4d098f713adf-a9', '0', 'chat', 'PublishToTopic', 'calls', '1798135099797', '{"invocationId":"think.1","offset":0}', '6', null),
('first-turn', '10', '0my1v7mo9000a4d098f713adf-b10', '0', 'chat', 'NodeInvoke', 'act', '1798135099797', '{"invocationId":"act.1","inputs":[["calls",0]]}', '6', null),
('first-turn', '11', '0my1v7mo9000a4d098f713adf-b11', '0', 'chat', 'ToolInvoke', 'functions', '1798135099797', '{"invocationId":"act.1"}', '6', null),
('first-turn', '12', '0my1v7mo9000a4d098f713adf-b12', '0', 'chat', 'ToolInvoke', 'refund', '1798135099798', '{"invocationId":"act.1","unit":"call:0","call":true}', '["pick",6,0,"toolCalls",0]', null),
('first-turn', '13', '0my1v7mo9000a4d098f713adf-b13', '0', 'chat', 'ToolRespond', 'refund', '1798135099804', '{"invocationId":"act.1","unit":"call:0","call":true}', null, '{"role":"tool","toolCallId":"call_a80ab535a865f66b2f5b8154","name":"refund","content":"Paid €20."}'),
('first-turn', '14', '0my1v7mo9000a4d098f713adf-b14', '0', 'chat', 'ToolRespond', 'functions', '1798135099804', '{"invocationId":"act.1"}', '["list",13]', null),
('first-turn', '15', '0my1v7mo9000a4d098f713adf-b15', '0', 'chat', 'NodeRespond', 'act', '1798135099804', '{"invocationId":"act.1"}', '14', null),
('first-turn', '16', '0my1v7mo9000a4d098f713adf-b16', '0', 'chat', 'ConsumeFromTopic', 'calls', '1798135099804', '{"invocationId":"act.1","offset":0}', '6', null),
('first-turn', '17', '0my1v7mo9000a4d098f713adf-b17', '0', 'chat', 'PublishToTopic', 'results', '1798135099804', '{"invocationId":"act.1","offset":0}', '14', null),
('first-turn', '18', '0my1v7mo9000a4d098f713adf-b18', '0', 'chat', 'NodeInvoke', 'think', '1798135099804', '{"invocationId":"think.2","inputs":[["results",0]]}', '14', null),
('first-turn', '19', '0my1v7mo9000a4d098f713adf-b19', '0', 'chat', 'ToolInvoke', 'mock', '1798135099805', '{"invocationId":"think.2","model":"mock"}', '["concat",5,6,14]', null),
('first-turn', '20', '0my1v7mo9000a4d098f713adf-b20', '0', 'chat', 'ToolRespond', 'mock', '1798135099807', '{"invocationId":"think.2","usage":{"inputTokens":6,"outputTokens":4}}', null, '[{"role":"assistant","content":"Done, after 3 messages."}]'),
('first-turn', '21', '0my1v7mo9000a4d098f713adf-b21', '0', 'chat', 'NodeRespond', 'think', '1798135099807', '{"invocationId":"think.2"}', '20', null),
('first-turn', '22', '0my1v7mo9000a4d098f713adf-b22', '0', 'chat', 'ConsumeFromTopic', 'results', '1798135099807', '{"invocationId":"think.2","offset":0}', '14', null),
('first-turn', '23', '0my1v7mo9000a4d098f713adf-b23', '0', 'chat', 'PublishToTopic', 'reply', '1798135099807', '{"invocationId":"think.2","offset":0,"role":"output"}', '20', null),
('first-turn', '24', '0my1v7mo9000a4d098f713adf-b24', '0', 'chat', 'WorkflowRespond', 'support', '1798135099807', '{}', '["list",20]', null),
('first-turn', '25', '0my1v7mo9000a4d098f713adf-b25', '0', 'chat', 'AssistantRespond', 'support', '1798135099807', '{"usage":{"inputTokens":9,"outputTokens":5,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":2,"costUsd":0,"unreportedCalls":0}}', '24', null),
('waiting', '1', '0my1v7mp100327516d2d888e5-a1', '0', 'chat', 'AssistantInvoke', 'support', '1798135099820', '{"earlier":{"last":"0my1v7mo9000a4d098f713adf","turns":1}}', null, '[{"role":"user","content":"Refund the rest."}]'),
('waiting', '2', '0my1v7mp100327516d2d888e5-a2', '0', 'chat', 'WorkflowInvoke', 'support', '1798135099820', '{}', '1', null),
('waiting', '3', '0my1v7mp100327516d2d888e5-a3', '0', 'chat', 'PublishToTopic', 'input', '1798135099820', '{"role":"input","offset":0}', '1', null),
('waiting', '4', '0my1v7mp100327516d2d888e5-a4', '0', 'chat', 'NodeInvoke', 'think', '1798135099820', '{"invocationId":"think.1","inputs":[["input",0]]}', '1', null),
('waiting', '5', '0my1v7mp100327516d2d888e5-a5', '0', 'chat', 'ToolInvoke', 'mock', '1798135099821', '{"invocationId":"think.1","model":"mock","history":[0,4],"historyTurns":1}', '["concat",["list"],["history",{"turns":1}],1]', null),
('waiting', '6', '0my1v7mp100327516d2d888e5-a6', '0', 'chat', 'ToolRespond', 'mock', '1798135099824', '{"invocationId":"think.1","usage":{"inputTokens":13,"outputTokens":2}}', null,  E'[{"role":"assistant","content":null,"toolCalls":[{"id":"call_23e754a6455836d14bfc8351","name":"refund","arguments":"{\\"euros\\":5}"},{"id":"call_b508af48a5bfedf4be119595","name":"refund","arguments":"{\\"euros\\":80}"}]}]'),
('waiting', '7', '0my1v7mp100327516d2d888e5-a7', '0', 'chat', 'NodeRespond', 'think', '1798135099824', '{"invocationId":"think.1"}', '6', null),
('waiting', '8', '0my1v7mp100327516d2d888e5-a8', '0', 'chat', 'ConsumeFromTopic', 'input', '1798135099824', '{"invocationId":"think.1","offset":0}', '1', null),
('waiting', '9', '0my1v7mp100327516d2d888e5-a9', '0', 'chat', 'PublishToTopic', 'calls', '1798135099824', '{"invocationId":"think.1","offset":0}', '6', null),
('waiting', '10', '0my1v7mp100327516d2d888e5-b10', '0', 'chat', 'NodeInvoke', 'act', '1798135099824', '{"invocationId":"act.1","inputs":[["calls",0]]}', '6', null),
('waiting', '11', '0my1v7mp100327516d2d888e5-b11', '0', 'chat', 'ToolInvoke', 'functions', '1798135099824', '{"invocationId":"act.1"}', '6', null),
('waiting', '12', '0my1v7mp100327516d2d888e5-b12', '0', 'chat', 'WaitOpened', 'act', '1798135099825', '{"invocationId":"act.1","unit":"call:1","kind":"approval","schema":{"type":"object","properties":{"approved":{"type":"boolean"},"reason":{"type":"string"},"arguments":{"type":"object","properties":{"euros":{"type":"number"}},"required":["euros"]}},"required":["approved"],"additionalProperties":false},"callId":"call_b508af48a5bfedf4be119595","waitId":"0my1v7mp100327516d2d888e5-w1"}', null, '{"name":"refund","arguments":{"euros":80}}'),
('waiting', '13', '0my1v7mp100327516d2d888e5-b13', '0', 'chat', 'ToolInvoke', 'refund', '1798135099825', '{"invocationId":"act.1","unit":"call:0","call":true}', '["pick",6,0,"toolCalls",0]', null),
('waiting', '14', '0my1v7mp100327516d2d888e5-b14', '0', 'chat', 'ToolRespond', 'refund', '1798135099826', '{"invocationId":"act.1","unit":"call:0","call":true}', null, '{"role":"tool","toolCallId":"call_23e754a6455836d14bfc8351","name":"refund","content":"Paid €5."}'),
('waiting', '15', '0my1v7mp100327516d2d888e5-b15', '0', 'chat', 'RunWaiting', 'support', '1798135099826', '{}', null, null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '6', '0my1v7mqc0090dadf0049f892-a6', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'read', '1798135099866', '{"invocationId":"read.1"}', null, '600'),
('finished', '1', '0my1v7mpl00df49f81e8ae4ed-a1', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantInvoke', 'packing', '1798135099836', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('finished', '2', '0my1v7mpl00df49f81e8ae4ed-a2', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowInvoke', 'packing', '1798135099836', '{}', '1', null),
('finished', '3', '0my1v7mpl00df49f81e8ae4ed-a3', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'order', '1798135099836', '{"role":"input","offset":0}', '1', null),
('finished', '4', '0my1v7mpl00df49f81e8ae4ed-a4', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'split', '1798135099836', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('finished', '5', '0my1v7mpl00df49f81e8ae4ed-a5', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'split', '1798135099836', '{"invocationId":"split.1"}', '1', null),
('finished', '6', '0my1v7mpl00df49f81e8ae4ed-a6', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'split', '1798135099838', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('finished', '7', '0my1v7mpl00df49f81e8ae4ed-a7', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'split', '1798135099838', '{"invocationId":"split.1","stream":true}', '6', null),
('finished', '8', '0my1v7mpl00df49f81e8ae4ed-a8', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'order', '1798135099838', '{"invocationId":"split.1","offset":0}', '1', null),
('finished', '9', '0my1v7mpl00df49f81e8ae4ed-a9', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'items', '1798135099838', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('finished', '10', '0my1v7mpl00df49f81e8ae4ed-b10', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'items', '1798135099838', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('finished', '11', '0my1v7mpl00df49f81e8ae4ed-b11', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'weigh', '1798135099838', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('finished', '12', '0my1v7mpl00df49f81e8ae4ed-b12', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'scales', '1798135099838', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('finished', '13', '0my1v7mpl00df49f81e8ae4ed-b13', '0', '0my1v7mpl00df49f81e8ae4ed', 'ChildRunStarted', 'scales', '1798135099838', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9"}', null, null),
('finished', '14', '0my1v7mpl00df49f81e8ae4ed-b14', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'weigh', '1798135099838', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('finished', '15', '0my1v7mpl00df49f81e8ae4ed-b15', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'scales', '1798135099838', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('finished', '16', '0my1v7mpl00df49f81e8ae4ed-b16', '0', '0my1v7mpl00df49f81e8ae4ed', 'ChildRunStarted', 'scales', '1798135099838', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f"}', null, null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '1', '0my1v7mpx0041f695cbd9eaa4-a1', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantInvoke', 'scales', '1798135099846', '{"depth":1}', null, '"tea"'),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '2', '0my1v7mpx0041f695cbd9eaa4-a2', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowInvoke', 'scales', '1798135099846', '{}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '3', '0my1v7mpx0041f695cbd9eaa4-a3', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'item', '1798135099846', '{"role":"input","offset":0}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '4', '0my1v7mpx0041f695cbd9eaa4-a4', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'read', '1798135099846', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '5', '0my1v7mpx0041f695cbd9eaa4-a5', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'read', '1798135099847', '{"invocationId":"read.1"}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '6', '0my1v7mpx0041f695cbd9eaa4-a6', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'read', '1798135099849', '{"invocationId":"read.1"}', null, '300'),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '7', '0my1v7mpx0041f695cbd9eaa4-a7', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'read', '1798135099849', '{"invocationId":"read.1"}', '6', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '8', '0my1v7mpx0041f695cbd9eaa4-a8', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'item', '1798135099849', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '9', '0my1v7mpx0041f695cbd9eaa4-a9', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'grams', '1798135099849', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '10', '0my1v7mpx0041f695cbd9eaa4-b10', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowRespond', 'scales', '1798135099849', '{}', '["list",6]', null),
('0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '11', '0my1v7mpx0041f695cbd9eaa4-b11', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantRespond', 'scales', '1798135099849', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('finished', '17', '0my1v7mpl00df49f81e8ae4ed-b17', '0', '0my1v7mpl00df49f81e8ae4ed', 'ChildRunSettled', 'scales', '1798135099850', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[300]'),
('finished', '18', '0my1v7mpl00df49f81e8ae4ed-b18', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'scales', '1798135099851', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('finished', '19', '0my1v7mpl00df49f81e8ae4ed-b19', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'weigh', '1798135099851', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('finished', '20', '0my1v7mpl00df49f81e8ae4ed-b20', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'items', '1798135099851', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('finished', '21', '0my1v7mpl00df49f81e8ae4ed-b21', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'weights', '1798135099851', '{"invocationId":"weigh.1","offset":0}', '["item",17,0]', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '1', '0my1v7mqc0090dadf0049f892-a1', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantInvoke', 'scales', '1798135099860', '{"depth":1}', null, '"coffee"'),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '2', '0my1v7mqc0090dadf0049f892-a2', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowInvoke', 'scales', '1798135099860', '{}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '3', '0my1v7mqc0090dadf0049f892-a3', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'item', '1798135099860', '{"role":"input","offset":0}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '4', '0my1v7mqc0090dadf0049f892-a4', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'read', '1798135099860', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '5', '0my1v7mqc0090dadf0049f892-a5', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'read', '1798135099860', '{"invocationId":"read.1"}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '7', '0my1v7mqc0090dadf0049f892-a7', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'read', '1798135099866', '{"invocationId":"read.1"}', '6', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '8', '0my1v7mqc0090dadf0049f892-a8', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'item', '1798135099866', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '9', '0my1v7mqc0090dadf0049f892-a9', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'grams', '1798135099866', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '10', '0my1v7mqc0090dadf0049f892-b10', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowRespond', 'scales', '1798135099866', '{}', '["list",6]', null),
('0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '11', '0my1v7mqc0090dadf0049f892-b11', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantRespond', 'scales', '1798135099866', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('finished', '22', '0my1v7mpl00df49f81e8ae4ed-b22', '0', '0my1v7mpl00df49f81e8ae4ed', 'ChildRunSettled', 'scales', '1798135099868', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[600]'),
('finished', '23', '0my1v7mpl00df49f81e8ae4ed-b23', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'scales', '1798135099868', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('finished', '24', '0my1v7mpl00df49f81e8ae4ed-b24', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'weigh', '1798135099868', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('finished', '25', '0my1v7mpl00df49f81e8ae4ed-b25', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'items', '1798135099868', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('finished', '26', '0my1v7mpl00df49f81e8ae4ed-b26', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'weights', '1798135099868', '{"invocationId":"weigh.2","offset":1}', '["item",22,0]', null),
('finished', '27', '0my1v7mpl00df49f81e8ae4ed-b27', '0', '0my1v7mpl00df49f81e8ae4ed', 'SubscriptionReleased', 'pack', '1798135099868', '{"slot":0,"group":"split.1"}', null, null),
('finished', '28', '0my1v7mpl00df49f81e8ae4ed-b28', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'pack', '1798135099868', '{"invocationId":"pack.1","inputs":[["weights",0],["weights",1]]}', '["list",["item",17,0],["item",22,0]]', null),
('finished', '29', '0my1v7mpl00df49f81e8ae4ed-b29', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'pack', '1798135099868', '{"invocationId":"pack.1"}', '28', null),
('finished', '30', '0my1v7mpl00df49f81e8ae4ed-b30', '0', '0my1v7mpl00df49f81e8ae4ed', 'StepCompleted', 'box', '1798135099870', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('finished', '31', '0my1v7mpl00df49f81e8ae4ed-b31', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'pack', '1798135099871', '{"invocationId":"pack.1","to":[{"at":0,"topic":"total","delayMs":1}]}', null, '900'),
('finished', '32', '0my1v7mpl00df49f81e8ae4ed-b32', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'pack', '1798135099871', '{"invocationId":"pack.1","to":[{"at":0,"topic":"total","delayMs":1}]}', '31', null),
('finished', '33', '0my1v7mpl00df49f81e8ae4ed-b33', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'weights', '1798135099871', '{"invocationId":"pack.1","offset":0}', '["item",17,0]', null),
('finished', '34', '0my1v7mpl00df49f81e8ae4ed-b34', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'weights', '1798135099871', '{"invocationId":"pack.1","offset":1}', '["item",22,0]', null),
('finished', '35', '0my1v7mpl00df49f81e8ae4ed-b35', '0', '0my1v7mpl00df49f81e8ae4ed', 'WaitOpened', 'pack', '1798135099871', '{"invocationId":"pack.1","kind":"timer","topic":"total","dueAt":1798135099872,"waitId":"0my1v7mpl00df49f81e8ae4ed-w1"}', '31', null),
('finished', '36', '0my1v7mpl00df49f81e8ae4ed-b36', '0', '0my1v7mpl00df49f81e8ae4ed', 'RunWaiting', 'packing', '1798135099871', '{}', null, null),
('finished', '37', '0my1v7mpl00df49f81e8ae4ed-b37', '0', '0my1v7mpl00df49f81e8ae4ed', 'RunResumed', 'packing', '1798135099881', '{}', null, null),
('finished', '38', '0my1v7mpl00df49f81e8ae4ed-b38', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'total', '1798135099882', '{"waitId":"0my1v7mpl00df49f81e8ae4ed-w1","invocationId":"pack.1","offset":0}', '31', null),
('finished', '39', '0my1v7mpl00df49f81e8ae4ed-b39', '0', '0my1v7mpl00df49f81e8ae4ed', 'WaitClosed', 'pack', '1798135099882', '{"waitId":"0my1v7mpl00df49f81e8ae4ed-w1","outcome":"fired"}', null, null),
('finished', '40', '0my1v7mpl00df49f81e8ae4ed-b40', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeInvoke', 'print', '1798135099882', '{"invocationId":"print.1","inputs":[["total",0]]}', '31', null),
('finished', '41', '0my1v7mpl00df49f81e8ae4ed-b41', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolInvoke', 'print', '1798135099882', '{"invocationId":"print.1"}', '31', null),
('finished', '42', '0my1v7mpl00df49f81e8ae4ed-b42', '0', '0my1v7mpl00df49f81e8ae4ed', 'ToolRespond', 'print', '1798135099883', '{"invocationId":"print.1"}', null,  E'{"grams":900,"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('finished', '43', '0my1v7mpl00df49f81e8ae4ed-b43', '0', '0my1v7mpl00df49f81e8ae4ed', 'NodeRespond', 'print', '1798135099883', '{"invocationId":"print.1"}', '42', null),
('finished', '44', '0my1v7mpl00df49f81e8ae4ed-b44', '0', '0my1v7mpl00df49f81e8ae4ed', 'ConsumeFromTopic', 'total', '1798135099883', '{"invocationId":"print.1","offset":0}', '31', null),
('finished', '45', '0my1v7mpl00df49f81e8ae4ed-b45', '0', '0my1v7mpl00df49f81e8ae4ed', 'PublishToTopic', 'label', '1798135099883', '{"invocationId":"print.1","offset":0,"role":"output"}', '42', null),
('finished', '46', '0my1v7mpl00df49f81e8ae4ed-b46', '0', '0my1v7mpl00df49f81e8ae4ed', 'WorkflowRespond', 'packing', '1798135099883', '{}', '["list",42]', null),
('finished', '47', '0my1v7mpl00df49f81e8ae4ed-b47', '0', '0my1v7mpl00df49f81e8ae4ed', 'AssistantRespond', 'packing', '1798135099883', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '46', null),
('failed', '1', '0my1v7mr5005cf03a66f97518-a1', '0', '0my1v7mr5005cf03a66f97518', 'AssistantInvoke', 'packing', '1798135099889', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('failed', '2', '0my1v7mr5005cf03a66f97518-a2', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowInvoke', 'packing', '1798135099889', '{}', '1', null),
('failed', '3', '0my1v7mr5005cf03a66f97518-a3', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'order', '1798135099889', '{"role":"input","offset":0}', '1', null),
('failed', '4', '0my1v7mr5005cf03a66f97518-a4', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'split', '1798135099889', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('failed', '5', '0my1v7mr5005cf03a66f97518-a5', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'split', '1798135099889', '{"invocationId":"split.1"}', '1', null),
('failed', '6', '0my1v7mr5005cf03a66f97518-a6', '0', '0my1v7mr5005cf03a66f97518', 'ToolRespond', 'split', '1798135099893', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('failed', '7', '0my1v7mr5005cf03a66f97518-a7', '0', '0my1v7mr5005cf03a66f97518', 'NodeRespond', 'split', '1798135099893', '{"invocationId":"split.1","stream":true}', '6', null),
('failed', '8', '0my1v7mr5005cf03a66f97518-a8', '0', '0my1v7mr5005cf03a66f97518', 'ConsumeFromTopic', 'order', '1798135099893', '{"invocationId":"split.1","offset":0}', '1', null),
('failed', '9', '0my1v7mr5005cf03a66f97518-a9', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'items', '1798135099893', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('failed', '10', '0my1v7mr5005cf03a66f97518-b10', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'items', '1798135099893', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('failed', '11', '0my1v7mr5005cf03a66f97518-b11', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'weigh', '1798135099893', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('failed', '12', '0my1v7mr5005cf03a66f97518-b12', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'scales', '1798135099893', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('failed', '13', '0my1v7mr5005cf03a66f97518-b13', '0', '0my1v7mr5005cf03a66f97518', 'ChildRunStarted', 'scales', '1798135099893', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mr5005cf03a66f97518-c2581e27a83374ec9"}', null, null),
('failed', '14', '0my1v7mr5005cf03a66f97518-b14', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'weigh', '1798135099893', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('failed', '15', '0my1v7mr5005cf03a66f97518-b15', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'scales', '1798135099893', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('failed', '16', '0my1v7mr5005cf03a66f97518-b16', '0', '0my1v7mr5005cf03a66f97518', 'ChildRunStarted', 'scales', '1798135099893', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mr5005cf03a66f97518-c3023f4895b70257f"}', null, null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '1', '0my1v7mry00ef1f4b98fe1933-a1', '0', '0my1v7mrn004bcbf20b805d93', 'AssistantInvoke', 'scales', '1798135099918', '{"depth":1}', null, '"coffee"'),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '2', '0my1v7mry00ef1f4b98fe1933-a2', '0', '0my1v7mrn004bcbf20b805d93', 'WorkflowInvoke', 'scales', '1798135099918', '{}', '1', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '3', '0my1v7mry00ef1f4b98fe1933-a3', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'item', '1798135099918', '{"role":"input","offset":0}', '1', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '4', '0my1v7mry00ef1f4b98fe1933-a4', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'read', '1798135099918', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '5', '0my1v7mry00ef1f4b98fe1933-a5', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'read', '1798135099918', '{"invocationId":"read.1"}', '1', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '6', '0my1v7mry00ef1f4b98fe1933-a6', '0', '0my1v7mrn004bcbf20b805d93', 'ToolRespond', 'read', '1798135099920', '{"invocationId":"read.1"}', null, '600'),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '7', '0my1v7mry00ef1f4b98fe1933-a7', '0', '0my1v7mrn004bcbf20b805d93', 'NodeRespond', 'read', '1798135099920', '{"invocationId":"read.1"}', '6', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '8', '0my1v7mry00ef1f4b98fe1933-a8', '0', '0my1v7mrn004bcbf20b805d93', 'ConsumeFromTopic', 'item', '1798135099920', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '9', '0my1v7mry00ef1f4b98fe1933-a9', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'grams', '1798135099920', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '10', '0my1v7mry00ef1f4b98fe1933-b10', '0', '0my1v7mrn004bcbf20b805d93', 'WorkflowRespond', 'scales', '1798135099920', '{}', '["list",6]', null),
('0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '11', '0my1v7mry00ef1f4b98fe1933-b11', '0', '0my1v7mrn004bcbf20b805d93', 'AssistantRespond', 'scales', '1798135099920', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('half-run', '22', '0my1v7mrn004bcbf20b805d93-b22', '0', '0my1v7mrn004bcbf20b805d93', 'ChildRunSettled', 'scales', '1798135099921', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mrn004bcbf20b805d93-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[600]'),
('half-run', '23', '0my1v7mrn004bcbf20b805d93-b23', '0', '0my1v7mrn004bcbf20b805d93', 'ToolRespond', 'scales', '1798135099921', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('half-run', '24', '0my1v7mrn004bcbf20b805d93-b24', '0', '0my1v7mrn004bcbf20b805d93', 'NodeRespond', 'weigh', '1798135099921', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('half-run', '25', '0my1v7mrn004bcbf20b805d93-b25', '0', '0my1v7mrn004bcbf20b805d93', 'ConsumeFromTopic', 'items', '1798135099921', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('half-run', '26', '0my1v7mrn004bcbf20b805d93-b26', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'weights', '1798135099921', '{"invocationId":"weigh.2","offset":1}', '["item",22,0]', null),
('half-run', '27', '0my1v7mrn004bcbf20b805d93-b27', '0', '0my1v7mrn004bcbf20b805d93', 'SubscriptionReleased', 'pack', '1798135099921', '{"slot":0,"group":"split.1"}', null, null),
('half-run', '28', '0my1v7mrn004bcbf20b805d93-b28', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'pack', '1798135099921', '{"invocationId":"pack.1","inputs":[["weights",0],["weights",1]]}', '["list",["item",17,0],["item",22,0]]', null),
('half-run', '29', '0my1v7mrn004bcbf20b805d93-b29', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'pack', '1798135099921', '{"invocationId":"pack.1"}', '28', null),
('half-run', '30', '0my1v7mrn004bcbf20b805d93-b30', '0', '0my1v7mrn004bcbf20b805d93', 'StepCompleted', 'box', '1798135099922', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '1', '0my1v7mrc007c21f4ffe791e6-a1', '0', '0my1v7mr5005cf03a66f97518', 'AssistantInvoke', 'scales', '1798135099896', '{"depth":1}', null, '"tea"'),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '2', '0my1v7mrc007c21f4ffe791e6-a2', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowInvoke', 'scales', '1798135099896', '{}', '1', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '3', '0my1v7mrc007c21f4ffe791e6-a3', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'item', '1798135099896', '{"role":"input","offset":0}', '1', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '4', '0my1v7mrc007c21f4ffe791e6-a4', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'read', '1798135099896', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '5', '0my1v7mrc007c21f4ffe791e6-a5', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'read', '1798135099896', '{"invocationId":"read.1"}', '1', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '1', '0my1v7mrc02b7d805e68ec322-a1', '0', '0my1v7mr5005cf03a66f97518', 'AssistantInvoke', 'scales', '1798135099896', '{"depth":1}', null, '"coffee"'),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '2', '0my1v7mrc02b7d805e68ec322-a2', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowInvoke', 'scales', '1798135099896', '{}', '1', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '3', '0my1v7mrc02b7d805e68ec322-a3', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'item', '1798135099896', '{"role":"input","offset":0}', '1', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '4', '0my1v7mrc02b7d805e68ec322-a4', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'read', '1798135099897', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '5', '0my1v7mrc02b7d805e68ec322-a5', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'read', '1798135099897', '{"invocationId":"read.1"}', '1', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '6', '0my1v7mrc007c21f4ffe791e6-a6', '0', '0my1v7mr5005cf03a66f97518', 'ToolRespond', 'read', '1798135099898', '{"invocationId":"read.1"}', null, '300'),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '7', '0my1v7mrc007c21f4ffe791e6-a7', '0', '0my1v7mr5005cf03a66f97518', 'NodeRespond', 'read', '1798135099898', '{"invocationId":"read.1"}', '6', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '8', '0my1v7mrc007c21f4ffe791e6-a8', '0', '0my1v7mr5005cf03a66f97518', 'ConsumeFromTopic', 'item', '1798135099898', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '9', '0my1v7mrc007c21f4ffe791e6-a9', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'grams', '1798135099898', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '10', '0my1v7mrc007c21f4ffe791e6-b10', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowRespond', 'scales', '1798135099898', '{}', '["list",6]', null),
('0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '11', '0my1v7mrc007c21f4ffe791e6-b11', '0', '0my1v7mr5005cf03a66f97518', 'AssistantRespond', 'scales', '1798135099898', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '6', '0my1v7mrc02b7d805e68ec322-a6', '0', '0my1v7mr5005cf03a66f97518', 'ToolRespond', 'read', '1798135099898', '{"invocationId":"read.1"}', null, '600'),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '7', '0my1v7mrc02b7d805e68ec322-a7', '0', '0my1v7mr5005cf03a66f97518', 'NodeRespond', 'read', '1798135099898', '{"invocationId":"read.1"}', '6', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '8', '0my1v7mrc02b7d805e68ec322-a8', '0', '0my1v7mr5005cf03a66f97518', 'ConsumeFromTopic', 'item', '1798135099898', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '9', '0my1v7mrc02b7d805e68ec322-a9', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'grams', '1798135099898', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '10', '0my1v7mrc02b7d805e68ec322-b10', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowRespond', 'scales', '1798135099898', '{}', '["list",6]', null),
('0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '11', '0my1v7mrc02b7d805e68ec322-b11', '0', '0my1v7mr5005cf03a66f97518', 'AssistantRespond', 'scales', '1798135099898', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('failed', '17', '0my1v7mr5005cf03a66f97518-b17', '0', '0my1v7mr5005cf03a66f97518', 'ChildRunSettled', 'scales', '1798135099900', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mr5005cf03a66f97518-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[300]'),
('failed', '18', '0my1v7mr5005cf03a66f97518-b18', '0', '0my1v7mr5005cf03a66f97518', 'ChildRunSettled', 'scales', '1798135099900', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mr5005cf03a66f97518-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[600]'),
('failed', '19', '0my1v7mr5005cf03a66f97518-b19', '0', '0my1v7mr5005cf03a66f97518', 'ToolRespond', 'scales', '1798135099900', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('failed', '20', '0my1v7mr5005cf03a66f97518-b20', '0', '0my1v7mr5005cf03a66f97518', 'NodeRespond', 'weigh', '1798135099900', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('failed', '21', '0my1v7mr5005cf03a66f97518-b21', '0', '0my1v7mr5005cf03a66f97518', 'ConsumeFromTopic', 'items', '1798135099900', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('failed', '22', '0my1v7mr5005cf03a66f97518-b22', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'weights', '1798135099900', '{"invocationId":"weigh.1","offset":0}', '["item",17,0]', null),
('failed', '23', '0my1v7mr5005cf03a66f97518-b23', '0', '0my1v7mr5005cf03a66f97518', 'ToolRespond', 'scales', '1798135099900', '{"invocationId":"weigh.2"}', '["item",18,0]', null),
('failed', '24', '0my1v7mr5005cf03a66f97518-b24', '0', '0my1v7mr5005cf03a66f97518', 'NodeRespond', 'weigh', '1798135099900', '{"invocationId":"weigh.2"}', '["item",18,0]', null),
('failed', '25', '0my1v7mr5005cf03a66f97518-b25', '0', '0my1v7mr5005cf03a66f97518', 'ConsumeFromTopic', 'items', '1798135099900', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('failed', '26', '0my1v7mr5005cf03a66f97518-b26', '0', '0my1v7mr5005cf03a66f97518', 'PublishToTopic', 'weights', '1798135099900', '{"invocationId":"weigh.2","offset":1}', '["item",18,0]', null),
('failed', '27', '0my1v7mr5005cf03a66f97518-b27', '0', '0my1v7mr5005cf03a66f97518', 'SubscriptionReleased', 'pack', '1798135099900', '{"slot":0,"group":"split.1"}', null, null),
('failed', '28', '0my1v7mr5005cf03a66f97518-b28', '0', '0my1v7mr5005cf03a66f97518', 'NodeInvoke', 'pack', '1798135099900', '{"invocationId":"pack.1","inputs":[["weights",0],["weights",1]]}', '["list",["item",17,0],["item",18,0]]', null),
('failed', '29', '0my1v7mr5005cf03a66f97518-b29', '0', '0my1v7mr5005cf03a66f97518', 'ToolInvoke', 'pack', '1798135099900', '{"invocationId":"pack.1"}', '28', null),
('failed', '30', '0my1v7mr5005cf03a66f97518-b30', '0', '0my1v7mr5005cf03a66f97518', 'StepCompleted', 'box', '1798135099901', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('failed', '31', '0my1v7mr5005cf03a66f97518-b31', '0', '0my1v7mr5005cf03a66f97518', 'ToolFailed', 'pack', '1798135099902', '{"invocationId":"pack.1","error":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}', null, null),
('failed', '32', '0my1v7mr5005cf03a66f97518-b32', '0', '0my1v7mr5005cf03a66f97518', 'NodeFailed', 'pack', '1798135099902', '{"invocationId":"pack.1","error":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}', null, null),
('failed', '33', '0my1v7mr5005cf03a66f97518-b33', '0', '0my1v7mr5005cf03a66f97518', 'WorkflowFailed', 'packing', '1798135099902',  E'{"error":{"name":"TopicaError","message":"Node \\"pack\\" failed: Out of tape.","code":"NODE_FAILED","cause":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}}', null, null),
('failed', '34', '0my1v7mr5005cf03a66f97518-b34', '0', '0my1v7mr5005cf03a66f97518', 'AssistantFailed', 'packing', '1798135099902',  E'{"status":"failed","error":{"name":"TopicaError","message":"Node \\"pack\\" failed: Out of tape.","code":"NODE_FAILED","cause":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}}', null, null),
('half-run', '1', '0my1v7mrn004bcbf20b805d93-a1', '0', '0my1v7mrn004bcbf20b805d93', 'AssistantInvoke', 'packing', '1798135099908', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('half-run', '2', '0my1v7mrn004bcbf20b805d93-a2', '0', '0my1v7mrn004bcbf20b805d93', 'WorkflowInvoke', 'packing', '1798135099908', '{}', '1', null),
('half-run', '3', '0my1v7mrn004bcbf20b805d93-a3', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'order', '1798135099908', '{"role":"input","offset":0}', '1', null),
('half-run', '4', '0my1v7mrn004bcbf20b805d93-a4', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'split', '1798135099908', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('half-run', '5', '0my1v7mrn004bcbf20b805d93-a5', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'split', '1798135099908', '{"invocationId":"split.1"}', '1', null),
('half-run', '6', '0my1v7mrn004bcbf20b805d93-a6', '0', '0my1v7mrn004bcbf20b805d93', 'ToolRespond', 'split', '1798135099909', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('half-run', '7', '0my1v7mrn004bcbf20b805d93-a7', '0', '0my1v7mrn004bcbf20b805d93', 'NodeRespond', 'split', '1798135099910', '{"invocationId":"split.1","stream":true}', '6', null),
('half-run', '8', '0my1v7mrn004bcbf20b805d93-a8', '0', '0my1v7mrn004bcbf20b805d93', 'ConsumeFromTopic', 'order', '1798135099910', '{"invocationId":"split.1","offset":0}', '1', null),
('half-run', '9', '0my1v7mrn004bcbf20b805d93-a9', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'items', '1798135099910', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('half-run', '10', '0my1v7mrn004bcbf20b805d93-b10', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'items', '1798135099910', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('half-run', '11', '0my1v7mrn004bcbf20b805d93-b11', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'weigh', '1798135099910', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('half-run', '12', '0my1v7mrn004bcbf20b805d93-b12', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'scales', '1798135099910', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('half-run', '13', '0my1v7mrn004bcbf20b805d93-b13', '0', '0my1v7mrn004bcbf20b805d93', 'ChildRunStarted', 'scales', '1798135099910', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9"}', null, null),
('half-run', '14', '0my1v7mrn004bcbf20b805d93-b14', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'weigh', '1798135099910', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('half-run', '15', '0my1v7mrn004bcbf20b805d93-b15', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'scales', '1798135099910', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('half-run', '16', '0my1v7mrn004bcbf20b805d93-b16', '0', '0my1v7mrn004bcbf20b805d93', 'ChildRunStarted', 'scales', '1798135099910', '{"invocationId":"weigh.2","unit":"run","childId":"0my1v7mrn004bcbf20b805d93-c3023f4895b70257f"}', null, null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '1', '0my1v7mrv00815fe0bdd5cab1-a1', '0', '0my1v7mrn004bcbf20b805d93', 'AssistantInvoke', 'scales', '1798135099915', '{"depth":1}', null, '"tea"'),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '2', '0my1v7mrv00815fe0bdd5cab1-a2', '0', '0my1v7mrn004bcbf20b805d93', 'WorkflowInvoke', 'scales', '1798135099915', '{}', '1', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '3', '0my1v7mrv00815fe0bdd5cab1-a3', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'item', '1798135099915', '{"role":"input","offset":0}', '1', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '4', '0my1v7mrv00815fe0bdd5cab1-a4', '0', '0my1v7mrn004bcbf20b805d93', 'NodeInvoke', 'read', '1798135099915', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '5', '0my1v7mrv00815fe0bdd5cab1-a5', '0', '0my1v7mrn004bcbf20b805d93', 'ToolInvoke', 'read', '1798135099915', '{"invocationId":"read.1"}', '1', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '6', '0my1v7mrv00815fe0bdd5cab1-a6', '0', '0my1v7mrn004bcbf20b805d93', 'ToolRespond', 'read', '1798135099916', '{"invocationId":"read.1"}', null, '300'),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '7', '0my1v7mrv00815fe0bdd5cab1-a7', '0', '0my1v7mrn004bcbf20b805d93', 'NodeRespond', 'read', '1798135099916', '{"invocationId":"read.1"}', '6', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '8', '0my1v7mrv00815fe0bdd5cab1-a8', '0', '0my1v7mrn004bcbf20b805d93', 'ConsumeFromTopic', 'item', '1798135099916', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '9', '0my1v7mrv00815fe0bdd5cab1-a9', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'grams', '1798135099916', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '10', '0my1v7mrv00815fe0bdd5cab1-b10', '0', '0my1v7mrn004bcbf20b805d93', 'WorkflowRespond', 'scales', '1798135099916', '{}', '["list",6]', null),
('0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '11', '0my1v7mrv00815fe0bdd5cab1-b11', '0', '0my1v7mrn004bcbf20b805d93', 'AssistantRespond', 'scales', '1798135099916', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('half-run', '17', '0my1v7mrn004bcbf20b805d93-b17', '0', '0my1v7mrn004bcbf20b805d93', 'ChildRunSettled', 'scales', '1798135099917', '{"invocationId":"weigh.1","unit":"run","childId":"0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0},"steps":1}', null, '[300]'),
('half-run', '18', '0my1v7mrn004bcbf20b805d93-b18', '0', '0my1v7mrn004bcbf20b805d93', 'ToolRespond', 'scales', '1798135099917', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('half-run', '19', '0my1v7mrn004bcbf20b805d93-b19', '0', '0my1v7mrn004bcbf20b805d93', 'NodeRespond', 'weigh', '1798135099918', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('half-run', '20', '0my1v7mrn004bcbf20b805d93-b20', '0', '0my1v7mrn004bcbf20b805d93', 'ConsumeFromTopic', 'items', '1798135099918', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('half-run', '21', '0my1v7mrn004bcbf20b805d93-b21', '0', '0my1v7mrn004bcbf20b805d93', 'PublishToTopic', 'weights', '1798135099918', '{"invocationId":"weigh.1","offset":0}', '["item",17,0]', null);
insert into topica_manifests overriding system value values
('1d35bbdddecdb3e9b5f8d3a7', '{"name":"support","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"think","type":"Node","oiSpanType":"CHAIN","subscribe":{"anyOf":["input","results"]},"publishTo":["calls","reply"],"concurrency":100,"maxVisits":25,"retry":{"maxAttempts":3},"llm":true,"tool":{"name":"mock","type":"MockLLM","oiSpanType":"LLM","rules":["/^Refund the lamp/","/^Refund the rest/","/Paid/"],"model":"mock"}},{"name":"act","type":"Node","oiSpanType":"CHAIN","subscribe":"calls","publishTo":["results"],"concurrency":100,"maxVisits":25,"tool":{"name":"functions","type":"FunctionCallTool","oiSpanType":"TOOL","functions":[{"name":"refund","description":"Pay money back.","parameters":{"type":"object","properties":{"euros":{"type":"number"}},"required":["euros"]}}]}}],"topics":[{"name":"input","kind":"input"},{"name":"results","kind":"plain"},{"name":"calls","kind":"plain","conditional":true},{"name":"reply","kind":"output","conditional":true}]}'),
('20d652d4db15d03f1d0a4fe8', '{"name":"packing","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"split","type":"Node","oiSpanType":"CHAIN","subscribe":"order","publishTo":["items"],"concurrency":100,"maxVisits":100,"tool":{"name":"split","type":"FunctionTool","oiSpanType":"TOOL"}},{"name":"weigh","type":"Node","oiSpanType":"CHAIN","subscribe":"items","publishTo":["weights"],"concurrency":100,"maxVisits":100,"tool":{"name":"scales","type":"ChildRunTool","oiSpanType":"CHAIN","child":{"name":"scales","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"read","type":"Node","oiSpanType":"CHAIN","subscribe":"item","publishTo":["grams"],"concurrency":100,"maxVisits":100,"tool":{"name":"read","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"item","kind":"input","schema":{"type":"string"}},{"name":"grams","kind":"output","schema":{"type":"number"}}]}}},{"name":"pack","type":"Node","oiSpanType":"CHAIN","subscribe":{"collect":"weights","per":"split"},"publishTo":["total"],"concurrency":100,"maxVisits":100,"tool":{"name":"pack","type":"FunctionTool","oiSpanType":"TOOL"}},{"name":"print","type":"Node","oiSpanType":"CHAIN","subscribe":"total","publishTo":["label"],"concurrency":100,"maxVisits":100,"tool":{"name":"print","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"order","kind":"input","schema":{"type":"object","properties":{"items":{"type":"array","items":{"type":"string"}},"note":{}},"required":["items","note"]}},{"name":"items","kind":"plain","schema":{"type":"string"}},{"name":"weights","kind":"plain","schema":{"type":"number"}},{"name":"total","kind":"plain","schema":{"type":"number"}},{"name":"label","kind":"output","schema":{"type":"object","properties":{"grams":{"type":"number"},"note":{}},"required":["grams","note"]}}]}'),
('6e2d79d21762623743d0678e', '{"name":"scales","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"read","type":"Node","oiSpanType":"CHAIN","subscribe":"item","publishTo":["grams"],"concurrency":100,"maxVisits":100,"tool":{"name":"read","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"item","kind":"input","schema":{"type":"string"}},{"name":"grams","kind":"output","schema":{"type":"number"}}]}');
insert into topica_runs overriding system value values
('1', 'first-turn', '0my1v7mo9000a4d098f713adf', 'chat', '1', 'support', 'user-1', null, '1d35bbdddecdb3e9b5f8d3a7', 'completed', '25', '1798135099785', '1798135099807', null, null, '1798135100793', '{"inputTokens":9,"outputTokens":5,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":2,"costUsd":0,"unreportedCalls":0}', '{"plan":"free"}', '0'),
('6', 'failed', '0my1v7mr5005cf03a66f97518', '0my1v7mr5005cf03a66f97518', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'failed', '34', '1798135099889', '1798135099902', null, null, '1798135100890', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('2', 'waiting', '0my1v7mp100327516d2d888e5', 'chat', '2', 'support', 'user-1', null, '1d35bbdddecdb3e9b5f8d3a7', 'waiting', '15', '1798135099813', '1798135099826', null, null, '1798135100821', '{"inputTokens":13,"outputTokens":2,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":1,"costUsd":0,"unreportedCalls":0}', '{"plan":"free"}', '0'),
('4', '0my1v7mpl00df49f81e8ae4ed-c2581e27a83374ec9', '0my1v7mpx0041f695cbd9eaa4', '0my1v7mpl00df49f81e8ae4ed', null, 'scales', null, 'finished', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099845', '1798135099849', null, null, '1798135100847', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('5', '0my1v7mpl00df49f81e8ae4ed-c3023f4895b70257f', '0my1v7mqc0090dadf0049f892', '0my1v7mpl00df49f81e8ae4ed', null, 'scales', null, 'finished', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099860', '1798135099866', null, null, '1798135100861', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('10', '0my1v7mrn004bcbf20b805d93-c2581e27a83374ec9', '0my1v7mrv00815fe0bdd5cab1', '0my1v7mrn004bcbf20b805d93', null, 'scales', null, 'half-run', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099915', '1798135099916', null, null, '1798135100915', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('3', 'finished', '0my1v7mpl00df49f81e8ae4ed', '0my1v7mpl00df49f81e8ae4ed', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'completed', '47', '1798135099833', '1798135099883', null, null, '1798135100876', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '1'),
('7', '0my1v7mr5005cf03a66f97518-c2581e27a83374ec9', '0my1v7mrc007c21f4ffe791e6', '0my1v7mr5005cf03a66f97518', null, 'scales', null, 'failed', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099896', '1798135099898', null, null, '1798135100897', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('8', '0my1v7mr5005cf03a66f97518-c3023f4895b70257f', '0my1v7mrc02b7d805e68ec322', '0my1v7mr5005cf03a66f97518', null, 'scales', null, 'failed', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099896', '1798135099898', null, null, '1798135100897', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('11', '0my1v7mrn004bcbf20b805d93-c3023f4895b70257f', '0my1v7mry00ef1f4b98fe1933', '0my1v7mrn004bcbf20b805d93', null, 'scales', null, 'half-run', '6e2d79d21762623743d0678e', 'completed', '11', '1798135099918', '1798135099920', null, null, '1798135100919', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('9', 'half-run', '0my1v7mrn004bcbf20b805d93', '0my1v7mrn004bcbf20b805d93', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'running', '30', '1798135099907', '1798135099922', null, '04115b94fc.3104.0.0my1v7mro00215423db1061b6', '1798135100909', null, null, '0');
insert into topica_schema overriding system value values
('2');
insert into topica_turns overriding system value values
('0my1v7mp100327516d2d888e5', '0my1v7mo9000a4d098f713adf', null);
select setval('topica_runs_position_seq', 11);
create trigger topica_link_turn after insert on topica_runs for each row when (new.turn > 1) execute function topica_link_turn();
create trigger topica_fence_claims before update of owner on topica_runs for each row when (new.owner is not null and new.owner <> coalesce(old.owner, '') and new.claims = old.claims) execute function topica_fence_claims();
create trigger topica_fence_deletions before delete on topica_runs for each row when (old.claims <> -1) execute function topica_fence_deletions();
