<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** Prints rows as they are measured, as a Markdown table. */
final class Table
{
    /** @param array<string, int> $columns Headings with their widths. A negative width aligns to the left. */
    public function __construct(private readonly array $columns)
    {
        $this->row(...array_keys($columns));
        $rule = fn (int $width): string => $width < 0 ? str_repeat('-', -$width) : str_repeat('-', $width - 1) . ':';
        $this->row(...array_map($rule, array_values($columns)));
    }

    public function row(string ...$cells): void
    {
        $pad = fn (int $width, ?string $cell): string => sprintf("%{$width}s", $cell);
        echo '| ', implode(' | ', array_map($pad, array_values($this->columns), $cells)), " |\n";
    }
}
