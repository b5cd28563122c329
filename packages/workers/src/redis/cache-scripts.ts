/**
 * A namespace is three keys: a hash of values, its entries by last use, and its entries by the time they expire.
 * Each script first drops what has expired by the server's clock.
 */
const PRELUDE = `
local values, used, expiry = KEYS[1], KEYS[2], KEYS[3]
local never = 2 ^ 52
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function drop(key)
  redis.call('HDEL', values, key)
  redis.call('ZREM', used, key)
  redis.call('ZREM', expiry, key)
end
local function highest(set)
  return tonumber(redis.call('ZRANGE', set, -1, -1, 'WITHSCORES')[2]) or 0
end
local function touch(key)
  redis.call('ZADD', used, highest(used) + 1, key)
end
-- Where every entry expires, so do the keys: a namespace that is never used again leaves nothing behind.
local function settle()
  local last = highest(expiry)
  for _, name in ipairs(KEYS) do
    if last < never then redis.call('PEXPIREAT', name, string.format('%d', last)) else redis.call('PERSIST', name) end
  end
end
for _, key in ipairs(redis.call('ZRANGEBYSCORE', expiry, '-inf', now)) do drop(key) end
-- A server that is short of memory evicts each of the three by itself, and then the others cannot be trusted.
local size = redis.call('HLEN', values)
if size ~= redis.call('ZCARD', used) or size ~= redis.call('ZCARD', expiry) then
  redis.call('DEL', values, used, expiry)
end
`;

export const SCRIPTS = {
  /** Takes the keys. */
  get: `${PRELUDE}
local found = {}
for index, key in ipairs(ARGV) do
  found[index] = redis.call('HGET', values, key)
  if found[index] then touch(key) end
end
return found`,
  /** Takes the key, the value, its time to live, the most entries, and the most bytes if there is such a bound. */
  set: `${PRELUDE}
local key = ARGV[1]
redis.call('HSET', values, key, ARGV[2])
touch(key)
redis.call('ZADD', expiry, math.min(now + tonumber(ARGV[3]), never), key)
local excess = redis.call('ZCARD', used) - tonumber(ARGV[4])
if excess > 0 then
  for _, oldest in ipairs(redis.call('ZRANGE', used, 0, excess - 1)) do drop(oldest) end
end
local room = tonumber(ARGV[5])
if room then
  for _, each in ipairs(redis.call('ZREVRANGE', used, 0, -1)) do
    room = room - redis.call('HSTRLEN', values, each)
    if room < 0 then drop(each) end
  end
end
settle()`,
  delete: `${PRELUDE}
drop(ARGV[1])
settle()`,
  keys: `${PRELUDE}
return redis.call('ZRANGE', used, 0, -1)`,
  count: `${PRELUDE}
return redis.call('HLEN', values)`,
};
