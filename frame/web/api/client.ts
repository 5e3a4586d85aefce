import type { Answer, AnswerName, Failure } from './types';

export class ApiError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function failureOf(error: unknown): Failure {
  return error instanceof ApiError ? error.failure : { kind: 'internal', message: String(error) };
}

/** Commas stay, so that a path can be read in the address bar. */
export function escapeSegment(text: string): string {
  return encodeURIComponent(text).replaceAll('%2C', ',').replaceAll('%3A', ':');
}

/** A template tag that escapes what is put into a URL. */
export function url(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => escapeSegment(String(value))));
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export async function api<Name extends AnswerName = 'Empty'>(
  method: Method,
  route: string,
  body?: object,
  signal?: AbortSignal,
): Promise<Answer<Name>> {
  const isFile = body instanceof FormData || body instanceof Blob;
  let response: Response;
  let document: unknown;
  try {
    response = await fetch(`/api/v1${route}`, {
      method,
      signal,
      body: isFile ? body : JSON.stringify(body),
      headers: body && !isFile ? { 'Content-Type': 'application/json' } : {},
    });
    document = await response.json();
  } catch {
    if (signal?.aborted) throw new ApiError({ kind: 'cancelled', message: 'It was cancelled.' });
    throw new ApiError({ kind: 'disconnected', message: 'Fieldframe does not answer. Is it still running?' });
  }
  if (!response.ok) throw new ApiError((document as Answer<'Error'>).error);
  return document as Answer<Name>;
}
