<?php

declare(strict_types=1);

namespace Docs;

/** A fenced block of code or a table, within a page. */
final class Block
{
    public const TABLE = 'table';

    /**
     * @param string $kind The language of a fenced block, or TABLE.
     * @param int $line The number of its first line.
     * @param list<string> $lines Without the fences, and without the indentation that they have.
     * @param string $lineBefore The line above the block, which may mark it as an example.
     */
    public function __construct(
        public readonly string $kind,
        public readonly int $line,
        public readonly array $lines,
        public readonly string $lineBefore,
    ) {
    }

    /** @return array<int, array<string, string>> A table's rows by their lines, each with its cells by their headings. */
    public function rows(): array
    {
        $cells = fn (string $line) => array_map(
            fn (string $cell) => str_replace('\|', '|', trim($cell)),
            array_slice(preg_split('/(?<!\\\\)\|/', $line), 1, -1),
        );
        $headings = $cells($this->lines[0]);
        $rows = [];
        foreach (array_slice($this->lines, 2, preserve_keys: true) as $offset => $line) {
            $row = array_pad(array_slice($cells($line), 0, count($headings)), count($headings), '');
            $rows[$this->line + $offset] = array_combine($headings, $row);
        }
        return $rows;
    }
}
