import type { JSX } from 'preact';

export function Table({ titles, children }: { titles: string[]; children: JSX.Element[] }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>{titles.map((title) => (title ? <th key={title}>{title}</th> : <td key="" />))}</tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
