/** Options that exclude each other when they fill the same slot. */
export interface ChoiceGroup {
  /** Words for the slot. They say that a sentence is about it, but not about which part of the system. */
  readonly slot: string;
  /** Separated by commas; spellings of one option by "|". One with a capital matches only as written. */
  readonly options: string;
  /** A `product` has one. A `system` usually has one. Each `part` has its own. `several` may be combined.
   * `opposite` words only hint at a conflict. */
  readonly reach: 'product' | 'system' | 'part' | 'several' | 'opposite';
}

function product(slot: string, options: string): ChoiceGroup {
  return { slot, options, reach: 'product' };
}

function system(slot: string, options: string): ChoiceGroup {
  return { slot, options, reach: 'system' };
}

function part(slot: string, options: string): ChoiceGroup {
  return { slot, options, reach: 'part' };
}

function several(slot: string, options: string): ChoiceGroup {
  return { slot, options, reach: 'several' };
}

function opposite(options: string): ChoiceGroup {
  return { slot: '', options, reach: 'opposite' };
}

// prettier-ignore
export const BUILT_IN_CHOICES: readonly ChoiceGroup[] = [
  system('api protocol interface endpoint expose service transport communicate http json', 'REST|restful|rest api, grpc, graphql, SOAP, json rpc, trpc'),
  product('tenancy multitenant deployment architecture installation instance', 'single tenant|single tenancy, multi tenant|multitenant|multi tenancy|multitenancy'),
  product('architecture deployable monolith microservice', 'monolith|monolithic, microservice|micro service, serverless'),
  system('database store engine backend', 'postgresql|postgres, mysql|mariadb, sqlite, mongodb|mongo, dynamodb, duckdb, sql server|mssql, cassandra, firestore, couchdb, cockroachdb, neo4j, clickhouse, in memory only|in memory persistence|in memory storage|in memory database'),
  part('database store', 'in memory, on disk|postgresql|postgres|mysql|sqlite|mongodb|redis'),
  product('cloud host deploy infrastructure', 'aws|ec2|amazon web services|fargate, gcp|google cloud|cloud run, azure, heroku, fly io, digitalocean, hetzner, on vercel|to vercel, netlify, on premises|on premise|on prem'),
  product('ci platform pipeline', 'github actions, gitlab ci, jenkins, circleci, travis, azure pipelines|azure devops, buildkite, teamcity'),
  product('branching workflow', 'trunk based, gitflow|git flow'),
  system('payment provider processor gateway checkout', 'Stripe, paypal, adyen, braintree, mollie, Square, worldpay, Paddle, gocardless'),
  system('frontend framework ui', 'React, Vue, Angular, svelte|sveltekit, solidjs, htmx, blazor'),
  system('backend framework server', 'django, flask, fastapi, Rails, Express, fastify, nestjs, spring boot, laravel, axum, actix'),
  system('mobile framework app', 'react native, flutter, xamarin, ionic'),
  part('licence license release', 'MIT, apache 2, GPL|gplv3, AGPL, BSD, MPL'),
  system('broker queue message bus', 'kafka, rabbitmq, sqs, NATS, pulsar, activemq'),
  system('search engine index', 'elasticsearch, opensearch, solr, meilisearch, algolia, typesense'),
  system('identity provider login', 'auth0, okta, keycloak, cognito, entra, firebase auth'),
  system('infrastructure provision tool', 'terraform, pulumi, cloudformation'),
  system('orchestration deploy container', 'kubernetes|k8s, docker swarm, nomad, ECS'),
  system('map provider tile', 'google maps, mapbox, openstreetmap'),
  part('language write', 'python, Rust, Go|golang, Java, kotlin, typescript, Ruby, php, elixir'),
  part('store', 'redis, memcached'),
  part('store', 'S3|object storage|object store|minio, local disk|local filesystem|local file system'),
  part('store browser', 'localstorage|local storage, sessionstorage|session storage, indexeddb, cookie'),
  part('format file', 'json|jsonl|ndjson, xml, yaml, toml, csv, tsv, xlsx|excel, pdf, parquet, protobuf, avro'),
  part('format text show', 'plain text|plaintext, markdown, rich text, html'),
  part('format image', 'png, jpeg|jpg, webp, svg, avif, gif'),
  part('format audio', 'mp3, flac, wav, ogg, aac'),
  part('encoding', 'utf 8, utf 16, latin 1|iso 8859, windows 1252'),
  part('compress', 'gzip, zstd, brotli, lz4, bzip2'),
  part('hash algorithm', 'bcrypt, argon2|argon2id, scrypt, pbkdf2, sha 256|sha256, sha 1|sha1, md5, blake3'),
  part('algorithm sign', 'rs256|RSA, hs256, es256|ecdsa, ed25519'),
  part('update transport', 'polling|poll|polled, websocket, server sent events|SSE, webhook'),
  part('protocol transport', 'mqtt, coap, amqp, lorawan, zigbee, bluetooth|BLE'),
  part('protocol transport', 'tcp, udp'),
  part('login method', 'password, magic link|passwordless, passkey, SSO|single sign on|saml|oidc|oauth|oauth2, api key, mtls|mutual tls'),
  part('session login', 'jwt, server side session|session cookie'),
  part('process', 'synchronous|synchronously, asynchronous|asynchronously|async|background job|background worker'),
  part('process', 'real time|realtime, batch|batched'),
  part('delete', 'soft delete|soft deleted|soft deletion, hard delete|hard deleted|hard deletion|permanently deleted|deleted permanently|permanently removed|removed permanently|permanently erased'),
  part('lock concurrency', 'optimistic, pessimistic'),
  part('conflict resolution', 'last write wins|last writer wins, first write wins, manual merge, crdt'),
  part('consistency', 'strong consistency|strongly consistent, eventual consistency|eventually consistent'),
  part('delivery guarantee', 'at least once, at most once, exactly once'),
  part('pagination page', 'cursor|keyset, offset|page number, infinite scroll'),
  part('id identifier key', 'uuid|uuidv4|uuidv7|guid, ulid, auto increment|sequential integer|sequential id'),
  part('time zone timezone timestamp', 'UTC, local time|local timezone'),
  part('sort', 'ascending, descending'),
  part('sort', 'newest first|most recent first|latest first, oldest first, alphabetical|alphabetically'),
  part('queue order', 'fifo|first come, lifo, lottery|random draw'),
  part('consent default', 'opt in|off by default|disabled by default, opt out|on by default|enabled by default'),
  part('failure', 'fail open|fails open, fail closed|fails closed'),
  part('match', 'case sensitive|case sensitively, case insensitive|case insensitively'),
  part('side', 'client side|in the browser|on the client|on the device|on device, server side|on the server'),
  part('scope', 'global|globally, per user, per team, per project, per tenant, per workspace'),
  part('access', 'read only, read write|editable|writable|can edit|can modify|can change|can delete'),
  part('field', 'mandatory|compulsory|is required|are required, optional'),
  part('mode', 'automatic|automatically, manual|manually'),
  system('connection network app work', 'works offline|offline first|runs offline|fully offline, online only|always online|requires a connection|requires a network|requires an internet|requires internet|needs a connection|needs a network'),
  part('position place', 'at the top|to the top|top of, at the bottom|to the bottom|bottom of'),
  part('position place', 'on the left|left side, on the right|right side'),
  part('access permission', 'admin only|admins only|only admins|only administrators|owner only|only the owner, any user|any member|every user|all users|anyone|everyone'),
  part('state', 'stateless, stateful'),
  part('record', 'immutable|append only, mutable|updated in place'),
  part('load', 'lazy|lazily, eager|eagerly'),
  part('output print write', 'stdout|standard output, stderr|standard error'),
  part('unit', 'metric units, imperial'),
  part('unit', 'celsius, fahrenheit'),
  part('day', 'monday, tuesday, wednesday, thursday, friday, saturday, sunday'),
  part('currency price', 'USD, EUR, GBP, CHF, JPY'),
  part('amount money', 'floating point|float, minor units|integer cents'),
  part('price tax', 'including vat|including tax|include vat|include tax|inclusive of vat|inclusive of tax|tax inclusive, excluding vat|excluding tax|exclude vat|exclude tax|exclusive of vat|exclusive of tax|tax exclusive'),
  part('round', 'rounded up|round up, rounded down|round down'),
  part('deployment rollout release', 'blue green, canary, rolling update|rolling deployment'),
  part('repository', 'monorepo, polyrepo|separate repository'),
  part('ui open', 'modal, drawer|side panel, separate page|new page'),
  opposite('wipe|wiped|discard|discarded|erased|dropped|cleared, preserve|preserved|survive|carried over|kept in place'),
  opposite('allow|allowed|accept|accepted|permitted, reject|rejected|refuse|refused|denied|blocked'),
  opposite('immutable|read only|frozen, editable|can be edited|can be changed|can be modified|can be amended'),
  opposite('shown|visible|displayed, hidden|hide'),
  opposite('included, omitted|left out|skipped'),
  opposite('overwrite|overwritten, append|appended, merge|merged'),
  opposite('forward|next working day, backward|previous working day'),
  opposite('public|publicly, private'),
  opposite('anonymous|anonymously, named|attributed|identified'),
  opposite('free|free of charge, paid|charged|premium'),
  opposite('encrypted|hashed, unencrypted|in the clear|cleartext'),
  opposite('immediately|at once|instantly, digest|queued|nightly|overnight'),
  opposite('shared, separate|dedicated'),
  several('notify channel send deliver alert message', 'email|e mail|emailed, sms|text message, in app, push notification|mobile push|web push, slack, whatsapp, phone call'),
];
