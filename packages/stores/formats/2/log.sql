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
('first-turn', '1', '0my1pdvcc0019d72c4f310368-a1', '0', 'chat', 'AssistantInvoke', 'support', '1798125313280', '{}', null, '[{"role":"user","content":"Refund the lamp."}]'),
('first-turn', '2', '0my1pdvcc0019d72c4f310368-a2', '0', 'chat', 'WorkflowInvoke', 'support', '1798125313280', '{}', '1', null),
('first-turn', '3', '0my1pdvcc0019d72c4f310368-a3', '0', 'chat', 'PublishToTopic', 'input', '1798125313280', '{"role":"input","offset":0}', '1', null),
('first-turn', '4', '0my1pdvcc0019d72c4f310368-a4', '0', 'chat', 'NodeInvoke', 'think', '1798125313281', '{"invocationId":"think.1","inputs":[["input",0]]}', '1', null),
('first-turn', '5', '0my1pdvcc0019d72c4f310368-a5', '0', 'chat', 'ToolInvoke', 'mock', '1798125313281', '{"invocationId":"think.1","model":"mock"}', '["concat",["list"],["list"],1]', null),
('first-turn', '6', '0my1pdvcc0019d72c4f310368-a6', '0', 'chat', 'ToolRespond', 'mock', '1798125313300', '{"invocationId":"think.1","usage":{"inputTokens":3,"outputTokens":1}}', null,  E'[{"role":"assistant","content":null,"toolCalls":[{"id":"call_a80ab535a865f66b2f5b8154","name":"refund","arguments":"{\\"euros\\":20}"}]}]'),
('first-turn', '7', '0my1pdvcc0019d72c4f310368-a7', '0', 'chat', 'NodeRespond', 'think', '1798125313300', '{"invocationId":"think.1"}', '6', null),
('first-turn', '8', '0my1pdvcc0019d72c4f310368-a8', '0', 'chat', 'ConsumeFromTopic', 'input', '1798125313300', '{"invocationId":"think.1","offset":0}', '1', null),
('first-turn', '9', '0my1pdvcc0019d72c4f310368-a9', '0', 'chat', 'PublishToTopic', 'calls', '1798125313300', '{"invocationId":"think.1","offset":0}', '6', null),
('first-turn', '10', '0my1pdvcc0019d72c4f310368-b10', '0', 'chat', 'NodeInvoke', 'act', '1798125313300', '{"invocationId":"act.1","inputs":[["calls",0]]}', '6', null),
('first-turn', '11', '0my1pdvcc0019d72c4f310368-b11', '0', 'chat', 'ToolInvoke', 'functions', '1798125313300', '{"invocationId":"act.1"}', '6', null),
('first-turn', '12', '0my1pdvcc0019d72c4f310368-b12', '0', 'chat', 'ToolInvoke', 'refund', '1798125313300', '{"invocationId":"act.1","unit":"call:0","call":true}', '["pick",6,0,"toolCalls",0]', null),
('first-turn', '13', '0my1pdvcc0019d72c4f310368-b13', '0', 'chat', 'ToolRespond', 'refund', '1798125313312', '{"invocationId":"act.1","unit":"call:0","call":true}', null, '{"role":"tool","toolCallId":"call_a80ab535a865f66b2f5b8154","name":"refund","content":"Paid €20."}'),
('first-turn', '14', '0my1pdvcc0019d72c4f310368-b14', '0', 'chat', 'ToolRespond', 'functions', '1798125313312', '{"invocationId":"act.1"}', '["list",13]', null),
('first-turn', '15', '0my1pdvcc0019d72c4f310368-b15', '0', 'chat', 'NodeRespond', 'act', '1798125313312', '{"invocationId":"act.1"}', '14', null),
('first-turn', '16', '0my1pdvcc0019d72c4f310368-b16', '0', 'chat', 'ConsumeFromTopic', 'calls', '1798125313312', '{"invocationId":"act.1","offset":0}', '6', null),
('first-turn', '17', '0my1pdvcc0019d72c4f310368-b17', '0', 'chat', 'PublishToTopic', 'results', '1798125313312', '{"invocationId":"act.1","offset":0}', '14', null),
('first-turn', '18', '0my1pdvcc0019d72c4f310368-b18', '0', 'chat', 'NodeInvoke', 'think', '1798125313313', '{"invocationId":"think.2","inputs":[["results",0]]}', '14', null),
('first-turn', '19', '0my1pdvcc0019d72c4f310368-b19', '0', 'chat', 'ToolInvoke', 'mock', '1798125313313', '{"invocationId":"think.2","model":"mock"}', '["concat",5,6,14]', null),
('first-turn', '20', '0my1pdvcc0019d72c4f310368-b20', '0', 'chat', 'ToolRespond', 'mock', '1798125313318', '{"invocationId":"think.2","usage":{"inputTokens":6,"outputTokens":4}}', null, '[{"role":"assistant","content":"Done, after 3 messages."}]'),
('first-turn', '21', '0my1pdvcc0019d72c4f310368-b21', '0', 'chat', 'NodeRespond', 'think', '1798125313318', '{"invocationId":"think.2"}', '20', null),
('first-turn', '22', '0my1pdvcc0019d72c4f310368-b22', '0', 'chat', 'ConsumeFromTopic', 'results', '1798125313318', '{"invocationId":"think.2","offset":0}', '14', null),
('first-turn', '23', '0my1pdvcc0019d72c4f310368-b23', '0', 'chat', 'PublishToTopic', 'reply', '1798125313318', '{"invocationId":"think.2","offset":0,"role":"output"}', '20', null),
('first-turn', '24', '0my1pdvcc0019d72c4f310368-b24', '0', 'chat', 'WorkflowRespond', 'support', '1798125313318', '{}', '["list",20]', null),
('first-turn', '25', '0my1pdvcc0019d72c4f310368-b25', '0', 'chat', 'AssistantRespond', 'support', '1798125313318', '{"usage":{"inputTokens":9,"outputTokens":5,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":2,"costUsd":0,"unreportedCalls":0}}', '24', null),
('waiting', '1', '0my1pdveh0015db60fb475b0c-a1', '0', 'chat', 'AssistantInvoke', 'support', '1798125313354', '{"earlier":{"last":"0my1pdvcc0019d72c4f310368","turns":1}}', null, '[{"role":"user","content":"Refund the rest."}]'),
('waiting', '2', '0my1pdveh0015db60fb475b0c-a2', '0', 'chat', 'WorkflowInvoke', 'support', '1798125313354', '{}', '1', null),
('waiting', '3', '0my1pdveh0015db60fb475b0c-a3', '0', 'chat', 'PublishToTopic', 'input', '1798125313354', '{"role":"input","offset":0}', '1', null),
('waiting', '4', '0my1pdveh0015db60fb475b0c-a4', '0', 'chat', 'NodeInvoke', 'think', '1798125313354', '{"invocationId":"think.1","inputs":[["input",0]]}', '1', null),
('waiting', '5', '0my1pdveh0015db60fb475b0c-a5', '0', 'chat', 'ToolInvoke', 'mock', '1798125313355', '{"invocationId":"think.1","model":"mock","history":[0,4],"historyTurns":1}', '["concat",["list"],["history",{"turns":1}],1]', null),
('waiting', '6', '0my1pdveh0015db60fb475b0c-a6', '0', 'chat', 'ToolRespond', 'mock', '1798125313365', '{"invocationId":"think.1","usage":{"inputTokens":13,"outputTokens":2}}', null,  E'[{"role":"assistant","content":null,"toolCalls":[{"id":"call_23e754a6455836d14bfc8351","name":"refund","arguments":"{\\"euros\\":5}"},{"id":"call_b508af48a5bfedf4be119595","name":"refund","arguments":"{\\"euros\\":80}"}]}]'),
('waiting', '7', '0my1pdveh0015db60fb475b0c-a7', '0', 'chat', 'NodeRespond', 'think', '1798125313365', '{"invocationId":"think.1"}', '6', null),
('waiting', '8', '0my1pdveh0015db60fb475b0c-a8', '0', 'chat', 'ConsumeFromTopic', 'input', '1798125313365', '{"invocationId":"think.1","offset":0}', '1', null),
('waiting', '9', '0my1pdveh0015db60fb475b0c-a9', '0', 'chat', 'PublishToTopic', 'calls', '1798125313365', '{"invocationId":"think.1","offset":0}', '6', null),
('waiting', '10', '0my1pdveh0015db60fb475b0c-b10', '0', 'chat', 'NodeInvoke', 'act', '1798125313365', '{"invocationId":"act.1","inputs":[["calls",0]]}', '6', null),
('waiting', '11', '0my1pdveh0015db60fb475b0c-b11', '0', 'chat', 'ToolInvoke', 'functions', '1798125313365', '{"invocationId":"act.1"}', '6', null),
('waiting', '12', '0my1pdveh0015db60fb475b0c-b12', '0', 'chat', 'WaitOpened', 'act', '1798125313365', '{"invocationId":"act.1","unit":"call:1","kind":"approval","schema":{"type":"object","properties":{"approved":{"type":"boolean"},"reason":{"type":"string"},"arguments":{"type":"object","properties":{"euros":{"type":"number"}},"required":["euros"]}},"required":["approved"],"additionalProperties":false},"callId":"call_b508af48a5bfedf4be119595","waitId":"0my1pdveh0015db60fb475b0c-w1"}', null, '{"name":"refund","arguments":{"euros":80}}'),
('waiting', '13', '0my1pdveh0015db60fb475b0c-b13', '0', 'chat', 'ToolInvoke', 'refund', '1798125313365', '{"invocationId":"act.1","unit":"call:0","call":true}', '["pick",6,0,"toolCalls",0]', null),
('waiting', '14', '0my1pdveh0015db60fb475b0c-b14', '0', 'chat', 'ToolRespond', 'refund', '1798125313372', '{"invocationId":"act.1","unit":"call:0","call":true}', null, '{"role":"tool","toolCallId":"call_23e754a6455836d14bfc8351","name":"refund","content":"Paid €5."}'),
('waiting', '15', '0my1pdveh0015db60fb475b0c-b15', '0', 'chat', 'RunWaiting', 'support', '1798125313372', '{}', null, null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '6', '0my1pdvhp002f37a2fd52960d-a6', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'read', '1798125313477', '{"invocationId":"read.1"}', null, '600'),
('finished', '1', '0my1pdvfx00cd144cb9426d9d-a1', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantInvoke', 'packing', '1798125313395', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('finished', '2', '0my1pdvfx00cd144cb9426d9d-a2', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowInvoke', 'packing', '1798125313395', '{}', '1', null),
('finished', '3', '0my1pdvfx00cd144cb9426d9d-a3', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'order', '1798125313395', '{"role":"input","offset":0}', '1', null),
('finished', '4', '0my1pdvfx00cd144cb9426d9d-a4', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'split', '1798125313395', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('finished', '5', '0my1pdvfx00cd144cb9426d9d-a5', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'split', '1798125313395', '{"invocationId":"split.1"}', '1', null),
('finished', '6', '0my1pdvfx00cd144cb9426d9d-a6', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'split', '1798125313402', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('finished', '7', '0my1pdvfx00cd144cb9426d9d-a7', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'split', '1798125313402', '{"invocationId":"split.1","stream":true}', '6', null),
('finished', '8', '0my1pdvfx00cd144cb9426d9d-a8', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'order', '1798125313402', '{"invocationId":"split.1","offset":0}', '1', null),
('finished', '9', '0my1pdvfx00cd144cb9426d9d-a9', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'items', '1798125313402', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('finished', '10', '0my1pdvfx00cd144cb9426d9d-b10', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'items', '1798125313402', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('finished', '11', '0my1pdvfx00cd144cb9426d9d-b11', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'weigh', '1798125313402', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('finished', '12', '0my1pdvfx00cd144cb9426d9d-b12', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'scales', '1798125313402', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('finished', '13', '0my1pdvfx00cd144cb9426d9d-b13', '0', '0my1pdvfx00cd144cb9426d9d', 'ChildRunStarted', 'scales', '1798125313402', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9"}', null, null),
('finished', '14', '0my1pdvfx00cd144cb9426d9d-b14', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'weigh', '1798125313402', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('finished', '15', '0my1pdvfx00cd144cb9426d9d-b15', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'scales', '1798125313402', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('finished', '16', '0my1pdvfx00cd144cb9426d9d-b16', '0', '0my1pdvfx00cd144cb9426d9d', 'ChildRunStarted', 'scales', '1798125313402', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f"}', null, null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '1', '0my1pdvgs0071fba2682201e9-a1', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantInvoke', 'scales', '1798125313421', '{"depth":1}', null, '"tea"'),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '2', '0my1pdvgs0071fba2682201e9-a2', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowInvoke', 'scales', '1798125313421', '{}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '3', '0my1pdvgs0071fba2682201e9-a3', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'item', '1798125313421', '{"role":"input","offset":0}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '4', '0my1pdvgs0071fba2682201e9-a4', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'read', '1798125313421', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '5', '0my1pdvgs0071fba2682201e9-a5', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'read', '1798125313421', '{"invocationId":"read.1"}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '6', '0my1pdvgs0071fba2682201e9-a6', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'read', '1798125313440', '{"invocationId":"read.1"}', null, '300'),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '7', '0my1pdvgs0071fba2682201e9-a7', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'read', '1798125313440', '{"invocationId":"read.1"}', '6', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '8', '0my1pdvgs0071fba2682201e9-a8', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'item', '1798125313440', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '9', '0my1pdvgs0071fba2682201e9-a9', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'grams', '1798125313440', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '10', '0my1pdvgs0071fba2682201e9-b10', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowRespond', 'scales', '1798125313440', '{}', '["list",6]', null),
('0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '11', '0my1pdvgs0071fba2682201e9-b11', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantRespond', 'scales', '1798125313440', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('finished', '17', '0my1pdvfx00cd144cb9426d9d-b17', '0', '0my1pdvfx00cd144cb9426d9d', 'ChildRunSettled', 'scales', '1798125313443', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[300]'),
('finished', '18', '0my1pdvfx00cd144cb9426d9d-b18', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'scales', '1798125313443', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('finished', '19', '0my1pdvfx00cd144cb9426d9d-b19', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'weigh', '1798125313443', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('finished', '20', '0my1pdvfx00cd144cb9426d9d-b20', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'items', '1798125313443', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('finished', '21', '0my1pdvfx00cd144cb9426d9d-b21', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'weights', '1798125313443', '{"invocationId":"weigh.1","offset":0}', '["item",17,0]', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '1', '0my1pdvhp002f37a2fd52960d-a1', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantInvoke', 'scales', '1798125313453', '{"depth":1}', null, '"coffee"'),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '2', '0my1pdvhp002f37a2fd52960d-a2', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowInvoke', 'scales', '1798125313453', '{}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '3', '0my1pdvhp002f37a2fd52960d-a3', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'item', '1798125313453', '{"role":"input","offset":0}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '4', '0my1pdvhp002f37a2fd52960d-a4', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'read', '1798125313454', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '5', '0my1pdvhp002f37a2fd52960d-a5', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'read', '1798125313454', '{"invocationId":"read.1"}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '7', '0my1pdvhp002f37a2fd52960d-a7', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'read', '1798125313478', '{"invocationId":"read.1"}', '6', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '8', '0my1pdvhp002f37a2fd52960d-a8', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'item', '1798125313478', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '9', '0my1pdvhp002f37a2fd52960d-a9', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'grams', '1798125313478', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '10', '0my1pdvhp002f37a2fd52960d-b10', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowRespond', 'scales', '1798125313478', '{}', '["list",6]', null),
('0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '11', '0my1pdvhp002f37a2fd52960d-b11', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantRespond', 'scales', '1798125313478', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('finished', '22', '0my1pdvfx00cd144cb9426d9d-b22', '0', '0my1pdvfx00cd144cb9426d9d', 'ChildRunSettled', 'scales', '1798125313485', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[600]'),
('finished', '23', '0my1pdvfx00cd144cb9426d9d-b23', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'scales', '1798125313485', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('finished', '24', '0my1pdvfx00cd144cb9426d9d-b24', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'weigh', '1798125313485', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('finished', '25', '0my1pdvfx00cd144cb9426d9d-b25', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'items', '1798125313485', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('finished', '26', '0my1pdvfx00cd144cb9426d9d-b26', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'weights', '1798125313485', '{"invocationId":"weigh.2","offset":1}', '["item",22,0]', null),
('finished', '27', '0my1pdvfx00cd144cb9426d9d-b27', '0', '0my1pdvfx00cd144cb9426d9d', 'SubscriptionReleased', 'pack', '1798125313487', '{"slot":0,"group":"split.1"}', null, null),
('finished', '28', '0my1pdvfx00cd144cb9426d9d-b28', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'pack', '1798125313487', '{"invocationId":"pack.1","inputs":[["weights",0],["weights",1]]}', '["list",["item",17,0],["item",22,0]]', null),
('finished', '29', '0my1pdvfx00cd144cb9426d9d-b29', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'pack', '1798125313487', '{"invocationId":"pack.1"}', '28', null),
('finished', '30', '0my1pdvfx00cd144cb9426d9d-b30', '0', '0my1pdvfx00cd144cb9426d9d', 'StepCompleted', 'box', '1798125313491', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('finished', '31', '0my1pdvfx00cd144cb9426d9d-b31', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'pack', '1798125313501', '{"invocationId":"pack.1","to":[{"at":0,"topic":"total","delayMs":1}]}', null, '900'),
('finished', '32', '0my1pdvfx00cd144cb9426d9d-b32', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'pack', '1798125313501', '{"invocationId":"pack.1","to":[{"at":0,"topic":"total","delayMs":1}]}', '31', null),
('finished', '33', '0my1pdvfx00cd144cb9426d9d-b33', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'weights', '1798125313501', '{"invocationId":"pack.1","offset":0}', '["item",17,0]', null),
('finished', '34', '0my1pdvfx00cd144cb9426d9d-b34', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'weights', '1798125313501', '{"invocationId":"pack.1","offset":1}', '["item",22,0]', null),
('finished', '35', '0my1pdvfx00cd144cb9426d9d-b35', '0', '0my1pdvfx00cd144cb9426d9d', 'WaitOpened', 'pack', '1798125313501', '{"invocationId":"pack.1","kind":"timer","topic":"total","dueAt":1798125313502,"waitId":"0my1pdvfx00cd144cb9426d9d-w1"}', '31', null),
('finished', '36', '0my1pdvfx00cd144cb9426d9d-b36', '0', '0my1pdvfx00cd144cb9426d9d', 'RunWaiting', 'packing', '1798125313501', '{}', null, null),
('finished', '37', '0my1pdvfx00cd144cb9426d9d-b37', '0', '0my1pdvfx00cd144cb9426d9d', 'RunResumed', 'packing', '1798125313512', '{}', null, null),
('finished', '38', '0my1pdvfx00cd144cb9426d9d-b38', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'total', '1798125313512', '{"waitId":"0my1pdvfx00cd144cb9426d9d-w1","invocationId":"pack.1","offset":0}', '31', null),
('finished', '39', '0my1pdvfx00cd144cb9426d9d-b39', '0', '0my1pdvfx00cd144cb9426d9d', 'WaitClosed', 'pack', '1798125313512', '{"waitId":"0my1pdvfx00cd144cb9426d9d-w1","outcome":"fired"}', null, null),
('finished', '40', '0my1pdvfx00cd144cb9426d9d-b40', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeInvoke', 'print', '1798125313512', '{"invocationId":"print.1","inputs":[["total",0]]}', '31', null),
('finished', '41', '0my1pdvfx00cd144cb9426d9d-b41', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolInvoke', 'print', '1798125313512', '{"invocationId":"print.1"}', '31', null),
('finished', '42', '0my1pdvfx00cd144cb9426d9d-b42', '0', '0my1pdvfx00cd144cb9426d9d', 'ToolRespond', 'print', '1798125313517', '{"invocationId":"print.1"}', null,  E'{"grams":900,"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('finished', '43', '0my1pdvfx00cd144cb9426d9d-b43', '0', '0my1pdvfx00cd144cb9426d9d', 'NodeRespond', 'print', '1798125313517', '{"invocationId":"print.1"}', '42', null),
('finished', '44', '0my1pdvfx00cd144cb9426d9d-b44', '0', '0my1pdvfx00cd144cb9426d9d', 'ConsumeFromTopic', 'total', '1798125313517', '{"invocationId":"print.1","offset":0}', '31', null),
('finished', '45', '0my1pdvfx00cd144cb9426d9d-b45', '0', '0my1pdvfx00cd144cb9426d9d', 'PublishToTopic', 'label', '1798125313517', '{"invocationId":"print.1","offset":0,"role":"output"}', '42', null),
('finished', '46', '0my1pdvfx00cd144cb9426d9d-b46', '0', '0my1pdvfx00cd144cb9426d9d', 'WorkflowRespond', 'packing', '1798125313517', '{}', '["list",42]', null),
('finished', '47', '0my1pdvfx00cd144cb9426d9d-b47', '0', '0my1pdvfx00cd144cb9426d9d', 'AssistantRespond', 'packing', '1798125313517', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '46', null),
('failed', '1', '0my1pdvkb0066c8fa6ced91c9-a1', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantInvoke', 'packing', '1798125313551', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('failed', '2', '0my1pdvkb0066c8fa6ced91c9-a2', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowInvoke', 'packing', '1798125313551', '{}', '1', null),
('failed', '3', '0my1pdvkb0066c8fa6ced91c9-a3', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'order', '1798125313551', '{"role":"input","offset":0}', '1', null),
('failed', '4', '0my1pdvkb0066c8fa6ced91c9-a4', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'split', '1798125313551', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('failed', '5', '0my1pdvkb0066c8fa6ced91c9-a5', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'split', '1798125313552', '{"invocationId":"split.1"}', '1', null),
('failed', '6', '0my1pdvkb0066c8fa6ced91c9-a6', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolRespond', 'split', '1798125313554', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('failed', '7', '0my1pdvkb0066c8fa6ced91c9-a7', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeRespond', 'split', '1798125313554', '{"invocationId":"split.1","stream":true}', '6', null),
('failed', '8', '0my1pdvkb0066c8fa6ced91c9-a8', '0', '0my1pdvkb0066c8fa6ced91c9', 'ConsumeFromTopic', 'order', '1798125313554', '{"invocationId":"split.1","offset":0}', '1', null),
('failed', '9', '0my1pdvkb0066c8fa6ced91c9-a9', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'items', '1798125313554', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('failed', '10', '0my1pdvkb0066c8fa6ced91c9-b10', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'items', '1798125313554', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('failed', '11', '0my1pdvkb0066c8fa6ced91c9-b11', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'weigh', '1798125313554', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('failed', '12', '0my1pdvkb0066c8fa6ced91c9-b12', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'scales', '1798125313554', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('failed', '13', '0my1pdvkb0066c8fa6ced91c9-b13', '0', '0my1pdvkb0066c8fa6ced91c9', 'ChildRunStarted', 'scales', '1798125313554', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9"}', null, null),
('failed', '14', '0my1pdvkb0066c8fa6ced91c9-b14', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'weigh', '1798125313554', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('failed', '15', '0my1pdvkb0066c8fa6ced91c9-b15', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'scales', '1798125313555', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('failed', '16', '0my1pdvkb0066c8fa6ced91c9-b16', '0', '0my1pdvkb0066c8fa6ced91c9', 'ChildRunStarted', 'scales', '1798125313555', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f"}', null, null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '6', '0my1pdvks00b758d7c1a3b870-a6', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolRespond', 'read', '1798125313566', '{"invocationId":"read.1"}', null, '600'),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '7', '0my1pdvks00b758d7c1a3b870-a7', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeRespond', 'read', '1798125313566', '{"invocationId":"read.1"}', '6', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '8', '0my1pdvks00b758d7c1a3b870-a8', '0', '0my1pdvkb0066c8fa6ced91c9', 'ConsumeFromTopic', 'item', '1798125313566', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '9', '0my1pdvks00b758d7c1a3b870-a9', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'grams', '1798125313566', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '10', '0my1pdvks00b758d7c1a3b870-b10', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowRespond', 'scales', '1798125313566', '{}', '["list",6]', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '11', '0my1pdvks00b758d7c1a3b870-b11', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantRespond', 'scales', '1798125313566', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '1', '0my1pdvkv00b5e6421223122b-a1', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantInvoke', 'scales', '1798125313567', '{"depth":1}', null, '"tea"'),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '2', '0my1pdvkv00b5e6421223122b-a2', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowInvoke', 'scales', '1798125313567', '{}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '3', '0my1pdvkv00b5e6421223122b-a3', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'item', '1798125313567', '{"role":"input","offset":0}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '4', '0my1pdvkv00b5e6421223122b-a4', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'read', '1798125313567', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '5', '0my1pdvkv00b5e6421223122b-a5', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'read', '1798125313567', '{"invocationId":"read.1"}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '6', '0my1pdvkv00b5e6421223122b-a6', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolRespond', 'read', '1798125313576', '{"invocationId":"read.1"}', null, '300'),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '7', '0my1pdvkv00b5e6421223122b-a7', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeRespond', 'read', '1798125313576', '{"invocationId":"read.1"}', '6', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '8', '0my1pdvkv00b5e6421223122b-a8', '0', '0my1pdvkb0066c8fa6ced91c9', 'ConsumeFromTopic', 'item', '1798125313576', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '9', '0my1pdvkv00b5e6421223122b-a9', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'grams', '1798125313576', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '10', '0my1pdvkv00b5e6421223122b-b10', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowRespond', 'scales', '1798125313577', '{}', '["list",6]', null),
('0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '11', '0my1pdvkv00b5e6421223122b-b11', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantRespond', 'scales', '1798125313577', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('failed', '17', '0my1pdvkb0066c8fa6ced91c9-b17', '0', '0my1pdvkb0066c8fa6ced91c9', 'ChildRunSettled', 'scales', '1798125313576', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[600]'),
('failed', '18', '0my1pdvkb0066c8fa6ced91c9-b18', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolRespond', 'scales', '1798125313577', '{"invocationId":"weigh.2"}', '["item",17,0]', null),
('failed', '19', '0my1pdvkb0066c8fa6ced91c9-b19', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeRespond', 'weigh', '1798125313577', '{"invocationId":"weigh.2"}', '["item",17,0]', null),
('failed', '20', '0my1pdvkb0066c8fa6ced91c9-b20', '0', '0my1pdvkb0066c8fa6ced91c9', 'ConsumeFromTopic', 'items', '1798125313577', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('failed', '21', '0my1pdvkb0066c8fa6ced91c9-b21', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'weights', '1798125313577', '{"invocationId":"weigh.2","offset":0}', '["item",17,0]', null),
('failed', '22', '0my1pdvkb0066c8fa6ced91c9-b22', '0', '0my1pdvkb0066c8fa6ced91c9', 'ChildRunSettled', 'scales', '1798125313578', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[300]'),
('failed', '23', '0my1pdvkb0066c8fa6ced91c9-b23', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolRespond', 'scales', '1798125313578', '{"invocationId":"weigh.1"}', '["item",22,0]', null),
('failed', '24', '0my1pdvkb0066c8fa6ced91c9-b24', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeRespond', 'weigh', '1798125313578', '{"invocationId":"weigh.1"}', '["item",22,0]', null),
('failed', '25', '0my1pdvkb0066c8fa6ced91c9-b25', '0', '0my1pdvkb0066c8fa6ced91c9', 'ConsumeFromTopic', 'items', '1798125313578', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '1', '0my1pdvks00b758d7c1a3b870-a1', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantInvoke', 'scales', '1798125313564', '{"depth":1}', null, '"coffee"'),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '2', '0my1pdvks00b758d7c1a3b870-a2', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowInvoke', 'scales', '1798125313564', '{}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '3', '0my1pdvks00b758d7c1a3b870-a3', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'item', '1798125313564', '{"role":"input","offset":0}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '4', '0my1pdvks00b758d7c1a3b870-a4', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'read', '1798125313564', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '5', '0my1pdvks00b758d7c1a3b870-a5', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'read', '1798125313564', '{"invocationId":"read.1"}', '1', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '6', '0my1pdvlx0071619c3854d6d0-a6', '0', '0my1pdvln003708379d5fbcd4', 'ToolRespond', 'read', '1798125313608', '{"invocationId":"read.1"}', null, '300'),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '7', '0my1pdvlx0071619c3854d6d0-a7', '0', '0my1pdvln003708379d5fbcd4', 'NodeRespond', 'read', '1798125313608', '{"invocationId":"read.1"}', '6', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '8', '0my1pdvlx0071619c3854d6d0-a8', '0', '0my1pdvln003708379d5fbcd4', 'ConsumeFromTopic', 'item', '1798125313608', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '9', '0my1pdvlx0071619c3854d6d0-a9', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'grams', '1798125313608', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '10', '0my1pdvlx0071619c3854d6d0-b10', '0', '0my1pdvln003708379d5fbcd4', 'WorkflowRespond', 'scales', '1798125313608', '{}', '["list",6]', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '11', '0my1pdvlx0071619c3854d6d0-b11', '0', '0my1pdvln003708379d5fbcd4', 'AssistantRespond', 'scales', '1798125313608', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '1', '0my1pdvm0000bf9e1b342cf4d-a1', '0', '0my1pdvln003708379d5fbcd4', 'AssistantInvoke', 'scales', '1798125313608', '{"depth":1}', null, '"coffee"'),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '2', '0my1pdvm0000bf9e1b342cf4d-a2', '0', '0my1pdvln003708379d5fbcd4', 'WorkflowInvoke', 'scales', '1798125313608', '{}', '1', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '3', '0my1pdvm0000bf9e1b342cf4d-a3', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'item', '1798125313608', '{"role":"input","offset":0}', '1', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '4', '0my1pdvm0000bf9e1b342cf4d-a4', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'read', '1798125313608', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '5', '0my1pdvm0000bf9e1b342cf4d-a5', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'read', '1798125313608', '{"invocationId":"read.1"}', '1', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '6', '0my1pdvm0000bf9e1b342cf4d-a6', '0', '0my1pdvln003708379d5fbcd4', 'ToolRespond', 'read', '1798125313614', '{"invocationId":"read.1"}', null, '600'),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '7', '0my1pdvm0000bf9e1b342cf4d-a7', '0', '0my1pdvln003708379d5fbcd4', 'NodeRespond', 'read', '1798125313614', '{"invocationId":"read.1"}', '6', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '8', '0my1pdvm0000bf9e1b342cf4d-a8', '0', '0my1pdvln003708379d5fbcd4', 'ConsumeFromTopic', 'item', '1798125313614', '{"invocationId":"read.1","offset":0}', '1', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '9', '0my1pdvm0000bf9e1b342cf4d-a9', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'grams', '1798125313614', '{"invocationId":"read.1","offset":0,"role":"output"}', '6', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '10', '0my1pdvm0000bf9e1b342cf4d-b10', '0', '0my1pdvln003708379d5fbcd4', 'WorkflowRespond', 'scales', '1798125313614', '{}', '["list",6]', null),
('0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '11', '0my1pdvm0000bf9e1b342cf4d-b11', '0', '0my1pdvln003708379d5fbcd4', 'AssistantRespond', 'scales', '1798125313614', '{"usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', '10', null),
('half-run', '17', '0my1pdvln003708379d5fbcd4-b17', '0', '0my1pdvln003708379d5fbcd4', 'ChildRunSettled', 'scales', '1798125313614', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvln003708379d5fbcd4-c2581e27a83374ec9","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[300]'),
('half-run', '18', '0my1pdvln003708379d5fbcd4-b18', '0', '0my1pdvln003708379d5fbcd4', 'ToolRespond', 'scales', '1798125313614', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('half-run', '19', '0my1pdvln003708379d5fbcd4-b19', '0', '0my1pdvln003708379d5fbcd4', 'NodeRespond', 'weigh', '1798125313614', '{"invocationId":"weigh.1"}', '["item",17,0]', null),
('half-run', '20', '0my1pdvln003708379d5fbcd4-b20', '0', '0my1pdvln003708379d5fbcd4', 'ConsumeFromTopic', 'items', '1798125313614', '{"invocationId":"weigh.1","offset":0}', '["item",6,0]', null),
('half-run', '21', '0my1pdvln003708379d5fbcd4-b21', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'weights', '1798125313614', '{"invocationId":"weigh.1","offset":0}', '["item",17,0]', null),
('half-run', '22', '0my1pdvln003708379d5fbcd4-b22', '0', '0my1pdvln003708379d5fbcd4', 'ChildRunSettled', 'scales', '1798125313625', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvln003708379d5fbcd4-c3023f4895b70257f","status":"completed","usage":{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}}', null, '[600]'),
('half-run', '23', '0my1pdvln003708379d5fbcd4-b23', '0', '0my1pdvln003708379d5fbcd4', 'ToolRespond', 'scales', '1798125313625', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('half-run', '24', '0my1pdvln003708379d5fbcd4-b24', '0', '0my1pdvln003708379d5fbcd4', 'NodeRespond', 'weigh', '1798125313625', '{"invocationId":"weigh.2"}', '["item",22,0]', null),
('half-run', '25', '0my1pdvln003708379d5fbcd4-b25', '0', '0my1pdvln003708379d5fbcd4', 'ConsumeFromTopic', 'items', '1798125313625', '{"invocationId":"weigh.2","offset":1}', '["item",6,1]', null),
('half-run', '26', '0my1pdvln003708379d5fbcd4-b26', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'weights', '1798125313625', '{"invocationId":"weigh.2","offset":1}', '["item",22,0]', null),
('half-run', '27', '0my1pdvln003708379d5fbcd4-b27', '0', '0my1pdvln003708379d5fbcd4', 'SubscriptionReleased', 'pack', '1798125313625', '{"slot":0,"group":"split.1"}', null, null),
('half-run', '28', '0my1pdvln003708379d5fbcd4-b28', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'pack', '1798125313625', '{"invocationId":"pack.1","inputs":[["weights",0],["weights",1]]}', '["list",["item",17,0],["item",22,0]]', null),
('half-run', '29', '0my1pdvln003708379d5fbcd4-b29', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'pack', '1798125313625', '{"invocationId":"pack.1"}', '28', null),
('half-run', '30', '0my1pdvln003708379d5fbcd4-b30', '0', '0my1pdvln003708379d5fbcd4', 'StepCompleted', 'box', '1798125313630', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('failed', '26', '0my1pdvkb0066c8fa6ced91c9-b26', '0', '0my1pdvkb0066c8fa6ced91c9', 'PublishToTopic', 'weights', '1798125313579', '{"invocationId":"weigh.1","offset":1}', '["item",22,0]', null),
('failed', '27', '0my1pdvkb0066c8fa6ced91c9-b27', '0', '0my1pdvkb0066c8fa6ced91c9', 'SubscriptionReleased', 'pack', '1798125313579', '{"slot":0,"group":"split.1"}', null, null),
('failed', '28', '0my1pdvkb0066c8fa6ced91c9-b28', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeInvoke', 'pack', '1798125313579', '{"invocationId":"pack.1","inputs":[["weights",1],["weights",0]]}', '["list",["item",22,0],["item",17,0]]', null),
('failed', '29', '0my1pdvkb0066c8fa6ced91c9-b29', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolInvoke', 'pack', '1798125313579', '{"invocationId":"pack.1"}', '28', null),
('failed', '30', '0my1pdvkb0066c8fa6ced91c9-b30', '0', '0my1pdvkb0066c8fa6ced91c9', 'StepCompleted', 'box', '1798125313580', '{"invocationId":"pack.1","unit":"step:box"}', null, '{"$":"undefined"}'),
('failed', '31', '0my1pdvkb0066c8fa6ced91c9-b31', '0', '0my1pdvkb0066c8fa6ced91c9', 'ToolFailed', 'pack', '1798125313586', '{"invocationId":"pack.1","error":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}', null, null),
('failed', '32', '0my1pdvkb0066c8fa6ced91c9-b32', '0', '0my1pdvkb0066c8fa6ced91c9', 'NodeFailed', 'pack', '1798125313586', '{"invocationId":"pack.1","error":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}', null, null),
('failed', '33', '0my1pdvkb0066c8fa6ced91c9-b33', '0', '0my1pdvkb0066c8fa6ced91c9', 'WorkflowFailed', 'packing', '1798125313587',  E'{"error":{"name":"TopicaError","message":"Node \\"pack\\" failed: Out of tape.","code":"NODE_FAILED","cause":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}}', null, null),
('failed', '34', '0my1pdvkb0066c8fa6ced91c9-b34', '0', '0my1pdvkb0066c8fa6ced91c9', 'AssistantFailed', 'packing', '1798125313587',  E'{"status":"failed","error":{"name":"TopicaError","message":"Node \\"pack\\" failed: Out of tape.","code":"NODE_FAILED","cause":{"name":"Error","message":"Out of tape.","stack":"Error: Out of tape."}}}', null, null),
('half-run', '1', '0my1pdvln003708379d5fbcd4-a1', '0', '0my1pdvln003708379d5fbcd4', 'AssistantInvoke', 'packing', '1798125313595', '{}', null,  E'{"items":["tea","coffee"],"note":{"when":{"$":"Date","v":86400000},"big":{"$":"bigint","v":"1180591620717411303424"},"map":{"$":"Map","v":[1,{"$":"Set","v":["a"]}]},"bytes":{"$":"Uint8Array","v":"AP8="},"odd":[{"$":"undefined"},{"$":"number","v":"NaN"},{"$":"number","v":"-0"},{"$":"number","v":"-Infinity"},"\\u0000","\\ud83d","\\\\u0000",{"$":"Object","v":[["$","Date"],["v",0]]}]}}'),
('half-run', '2', '0my1pdvln003708379d5fbcd4-a2', '0', '0my1pdvln003708379d5fbcd4', 'WorkflowInvoke', 'packing', '1798125313595', '{}', '1', null),
('half-run', '3', '0my1pdvln003708379d5fbcd4-a3', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'order', '1798125313595', '{"role":"input","offset":0}', '1', null),
('half-run', '4', '0my1pdvln003708379d5fbcd4-a4', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'split', '1798125313595', '{"invocationId":"split.1","inputs":[["order",0]]}', '1', null),
('half-run', '5', '0my1pdvln003708379d5fbcd4-a5', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'split', '1798125313600', '{"invocationId":"split.1"}', '1', null),
('half-run', '6', '0my1pdvln003708379d5fbcd4-a6', '0', '0my1pdvln003708379d5fbcd4', 'ToolRespond', 'split', '1798125313602', '{"invocationId":"split.1","stream":true}', null, '["tea","coffee"]'),
('half-run', '7', '0my1pdvln003708379d5fbcd4-a7', '0', '0my1pdvln003708379d5fbcd4', 'NodeRespond', 'split', '1798125313602', '{"invocationId":"split.1","stream":true}', '6', null),
('half-run', '8', '0my1pdvln003708379d5fbcd4-a8', '0', '0my1pdvln003708379d5fbcd4', 'ConsumeFromTopic', 'order', '1798125313602', '{"invocationId":"split.1","offset":0}', '1', null),
('half-run', '9', '0my1pdvln003708379d5fbcd4-a9', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'items', '1798125313602', '{"invocationId":"split.1","branch":0,"offset":0}', '["item",6,0]', null),
('half-run', '10', '0my1pdvln003708379d5fbcd4-b10', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'items', '1798125313602', '{"invocationId":"split.1","branch":1,"offset":1}', '["item",6,1]', null),
('half-run', '11', '0my1pdvln003708379d5fbcd4-b11', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'weigh', '1798125313602', '{"invocationId":"weigh.1","inputs":[["items",0]]}', '["item",6,0]', null),
('half-run', '12', '0my1pdvln003708379d5fbcd4-b12', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'scales', '1798125313602', '{"invocationId":"weigh.1"}', '["item",6,0]', null),
('half-run', '13', '0my1pdvln003708379d5fbcd4-b13', '0', '0my1pdvln003708379d5fbcd4', 'ChildRunStarted', 'scales', '1798125313602', '{"invocationId":"weigh.1","unit":"run","childId":"0my1pdvln003708379d5fbcd4-c2581e27a83374ec9"}', null, null),
('half-run', '14', '0my1pdvln003708379d5fbcd4-b14', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'weigh', '1798125313602', '{"invocationId":"weigh.2","inputs":[["items",1]]}', '["item",6,1]', null),
('half-run', '15', '0my1pdvln003708379d5fbcd4-b15', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'scales', '1798125313602', '{"invocationId":"weigh.2"}', '["item",6,1]', null),
('half-run', '16', '0my1pdvln003708379d5fbcd4-b16', '0', '0my1pdvln003708379d5fbcd4', 'ChildRunStarted', 'scales', '1798125313603', '{"invocationId":"weigh.2","unit":"run","childId":"0my1pdvln003708379d5fbcd4-c3023f4895b70257f"}', null, null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '1', '0my1pdvlx0071619c3854d6d0-a1', '0', '0my1pdvln003708379d5fbcd4', 'AssistantInvoke', 'scales', '1798125313605', '{"depth":1}', null, '"tea"'),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '2', '0my1pdvlx0071619c3854d6d0-a2', '0', '0my1pdvln003708379d5fbcd4', 'WorkflowInvoke', 'scales', '1798125313605', '{}', '1', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '3', '0my1pdvlx0071619c3854d6d0-a3', '0', '0my1pdvln003708379d5fbcd4', 'PublishToTopic', 'item', '1798125313605', '{"role":"input","offset":0}', '1', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '4', '0my1pdvlx0071619c3854d6d0-a4', '0', '0my1pdvln003708379d5fbcd4', 'NodeInvoke', 'read', '1798125313605', '{"invocationId":"read.1","inputs":[["item",0]]}', '1', null),
('0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '5', '0my1pdvlx0071619c3854d6d0-a5', '0', '0my1pdvln003708379d5fbcd4', 'ToolInvoke', 'read', '1798125313606', '{"invocationId":"read.1"}', '1', null);
insert into topica_manifests overriding system value values
('1d35bbdddecdb3e9b5f8d3a7', '{"name":"support","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"think","type":"Node","oiSpanType":"CHAIN","subscribe":{"anyOf":["input","results"]},"publishTo":["calls","reply"],"concurrency":100,"maxVisits":25,"retry":{"maxAttempts":3},"llm":true,"tool":{"name":"mock","type":"MockLLM","oiSpanType":"LLM","rules":["/^Refund the lamp/","/^Refund the rest/","/Paid/"],"model":"mock"}},{"name":"act","type":"Node","oiSpanType":"CHAIN","subscribe":"calls","publishTo":["results"],"concurrency":100,"maxVisits":25,"tool":{"name":"functions","type":"FunctionCallTool","oiSpanType":"TOOL","functions":[{"name":"refund","description":"Pay money back.","parameters":{"type":"object","properties":{"euros":{"type":"number"}},"required":["euros"]}}]}}],"topics":[{"name":"input","kind":"input"},{"name":"results","kind":"plain"},{"name":"calls","kind":"plain","conditional":true},{"name":"reply","kind":"output","conditional":true}]}'),
('20d652d4db15d03f1d0a4fe8', '{"name":"packing","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"split","type":"Node","oiSpanType":"CHAIN","subscribe":"order","publishTo":["items"],"concurrency":100,"maxVisits":100,"tool":{"name":"split","type":"FunctionTool","oiSpanType":"TOOL"}},{"name":"weigh","type":"Node","oiSpanType":"CHAIN","subscribe":"items","publishTo":["weights"],"concurrency":100,"maxVisits":100,"tool":{"name":"scales","type":"ChildRunTool","oiSpanType":"CHAIN","child":{"name":"scales","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"read","type":"Node","oiSpanType":"CHAIN","subscribe":"item","publishTo":["grams"],"concurrency":100,"maxVisits":100,"tool":{"name":"read","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"item","kind":"input","schema":{"type":"string"}},{"name":"grams","kind":"output","schema":{"type":"number"}}]}}},{"name":"pack","type":"Node","oiSpanType":"CHAIN","subscribe":{"collect":"weights","per":"split"},"publishTo":["total"],"concurrency":100,"maxVisits":100,"tool":{"name":"pack","type":"FunctionTool","oiSpanType":"TOOL"}},{"name":"print","type":"Node","oiSpanType":"CHAIN","subscribe":"total","publishTo":["label"],"concurrency":100,"maxVisits":100,"tool":{"name":"print","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"order","kind":"input","schema":{"type":"object","properties":{"items":{"type":"array","items":{"type":"string"}},"note":{}},"required":["items","note"]}},{"name":"items","kind":"plain","schema":{"type":"string"}},{"name":"weights","kind":"plain","schema":{"type":"number"}},{"name":"total","kind":"plain","schema":{"type":"number"}},{"name":"label","kind":"output","schema":{"type":"object","properties":{"grams":{"type":"number"},"note":{}},"required":["grams","note"]}}]}'),
('6e2d79d21762623743d0678e', '{"name":"scales","type":"EventDrivenWorkflow","oiSpanType":"AGENT","nodes":[{"name":"read","type":"Node","oiSpanType":"CHAIN","subscribe":"item","publishTo":["grams"],"concurrency":100,"maxVisits":100,"tool":{"name":"read","type":"FunctionTool","oiSpanType":"TOOL"}}],"topics":[{"name":"item","kind":"input","schema":{"type":"string"}},{"name":"grams","kind":"output","schema":{"type":"number"}}]}');
insert into topica_runs overriding system value values
('1', 'first-turn', '0my1pdvcc0019d72c4f310368', 'chat', '1', 'support', 'user-1', null, '1d35bbdddecdb3e9b5f8d3a7', 'completed', '25', '1798125313260', '1798125313318', null, null, '1798125314284', '{"inputTokens":9,"outputTokens":5,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":2,"costUsd":0,"unreportedCalls":0}', '{"plan":"free"}', '0'),
('2', 'waiting', '0my1pdveh0015db60fb475b0c', 'chat', '2', 'support', 'user-1', null, '1d35bbdddecdb3e9b5f8d3a7', 'waiting', '15', '1798125313337', '1798125313372', null, null, '1798125314356', '{"inputTokens":13,"outputTokens":2,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":1,"costUsd":0,"unreportedCalls":0}', '{"plan":"free"}', '0'),
('6', 'failed', '0my1pdvkb0066c8fa6ced91c9', '0my1pdvkb0066c8fa6ced91c9', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'failed', '34', '1798125313547', '1798125313587', null, null, '1798125314552', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('4', '0my1pdvfx00cd144cb9426d9d-c2581e27a83374ec9', '0my1pdvgs0071fba2682201e9', '0my1pdvfx00cd144cb9426d9d', null, 'scales', null, 'finished', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313420', '1798125313440', null, null, '1798125314436', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('5', '0my1pdvfx00cd144cb9426d9d-c3023f4895b70257f', '0my1pdvhp002f37a2fd52960d', '0my1pdvfx00cd144cb9426d9d', null, 'scales', null, 'finished', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313453', '1798125313478', null, null, '1798125314459', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('10', '0my1pdvln003708379d5fbcd4-c2581e27a83374ec9', '0my1pdvlx0071619c3854d6d0', '0my1pdvln003708379d5fbcd4', null, 'scales', null, 'half-run', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313605', '1798125313608', null, null, '1798125314606', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('3', 'finished', '0my1pdvfx00cd144cb9426d9d', '0my1pdvfx00cd144cb9426d9d', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'completed', '47', '1798125313389', '1798125313517', null, null, '1798125314506', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '1'),
('7', '0my1pdvkb0066c8fa6ced91c9-c3023f4895b70257f', '0my1pdvks00b758d7c1a3b870', '0my1pdvkb0066c8fa6ced91c9', null, 'scales', null, 'failed', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313564', '1798125313566', null, null, '1798125314565', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('8', '0my1pdvkb0066c8fa6ced91c9-c2581e27a83374ec9', '0my1pdvkv00b5e6421223122b', '0my1pdvkb0066c8fa6ced91c9', null, 'scales', null, 'failed', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313567', '1798125313577', null, null, '1798125314567', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('11', '0my1pdvln003708379d5fbcd4-c3023f4895b70257f', '0my1pdvm0000bf9e1b342cf4d', '0my1pdvln003708379d5fbcd4', null, 'scales', null, 'half-run', '6e2d79d21762623743d0678e', 'completed', '11', '1798125313608', '1798125313614', null, null, '1798125314612', '{"inputTokens":0,"outputTokens":0,"cachedInputTokens":0,"reasoningTokens":0,"modelCalls":0,"costUsd":0,"unreportedCalls":0}', null, '0'),
('9', 'half-run', '0my1pdvln003708379d5fbcd4', '0my1pdvln003708379d5fbcd4', '1', 'packing', null, null, '20d652d4db15d03f1d0a4fe8', 'running', '30', '1798125313595', '1798125313630', null, '04115b94fc.29722.0.0my1pdvln01dbbd0a08a224f5', '1798125314976', null, null, '0');
insert into topica_schema overriding system value values
('2');
insert into topica_turns overriding system value values
('0my1pdveh0015db60fb475b0c', '0my1pdvcc0019d72c4f310368', null);
select setval('topica_runs_position_seq', 11);
create trigger topica_link_turn after insert on topica_runs for each row when (new.turn > 1) execute function topica_link_turn();
create trigger topica_fence_claims before update of owner on topica_runs for each row when (new.owner is not null and new.owner <> coalesce(old.owner, '') and new.claims = old.claims) execute function topica_fence_claims();
create trigger topica_fence_deletions before delete on topica_runs for each row when (old.claims <> -1) execute function topica_fence_deletions();
