// `npm run types` makes ./schema from the server's OpenAPI file, so the page is held to that too.
import type { components } from './schema';

type Schemas = components['schemas'];
type Responses = components['responses'];

export type AnswerName = keyof Responses;
export type Answer<Name extends AnswerName> = Responses[Name]['content']['application/json'];

export type AuditEntry = Schemas['AuditEntry'];
export type Backup = Schemas['Backup'];
export type Cable = Schemas['Cable'];
export type Change = Schemas['Change'];
export type Comparison = Schemas['Comparison'];
export type Definition = Schemas['Definition'];
export type Deviation = Schemas['Deviation'];
export type Device = Schemas['Device'];
export type Diagnosis = Schemas['Diagnosis'];
export type Entry = Schemas['Entry'];
export type Events = Schemas['Events'];
export type Failure = Schemas['Failure'];
export type Finding = Schemas['Finding'];
export type Health = Schemas['Health'];
export type Identity = Schemas['Identity'];
export type Import = Schemas['Import'];
export type LeftOut = Schemas['LeftOut'];
export type Link = Schemas['Link'];
export type Parameter = Schemas['Parameter'];
export type ParameterView = Schemas['ParameterView'];
export type Plan = Schemas['Plan'];
export type Plant = Schemas['Plant'];
export type Port = Schemas['Port'];
export type Problem = Schemas['Problem'];
export type Reading = Schemas['Reading'];
export type Reply = Schemas['Reply'];
export type Result = Schemas['Result'];
export type Revision = Schemas['Revision'];
export type Ring = Schemas['Ring'];
export type Scalar = Schemas['Scalar'];
export type Scan = Schemas['Scan'];
export type Session = Schemas['Session'];
export type Station = Schemas['Station'];
export type TimelineScan = Schemas['TimelineScan'];
export type Upload = Schemas['Upload'];
export type Value = Schemas['Value'];
export type Verification = Schemas['Verification'];
export type Watch = Schemas['Watch'];
export type Write = Schemas['Write'];
