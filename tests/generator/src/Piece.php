<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/**
 * A part of a template that the shrinker may replace: by its simplest form, or by a piece of the same kind inside it.
 * What keeps a loop finite is plain text, so every smaller template ends too.
 */
final class Piece
{
    private const STATEMENT = '';
    private const EXPRESSION = '1';

    /** @param list<string|self> $parts */
    private function __construct(private readonly string $simplest, private readonly array $parts)
    {
    }

    /** Tags, text, or anything else that can be left out. */
    public static function optional(string|self ...$parts): self
    {
        return new self(self::STATEMENT, $parts);
    }

    public static function expression(string|self ...$parts): self
    {
        return new self(self::EXPRESSION, $parts);
    }

    public function __toString(): string
    {
        return implode('', $this->parts);
    }

    /** @return iterable<self> variants with one change each, the boldest first */
    public function smaller(): iterable
    {
        if ((string) $this === $this->simplest) {
            return;
        }
        yield new self($this->simplest, [$this->simplest]);
        $pieces = array_filter($this->parts, is_object(...));
        yield from array_filter($pieces, fn (self $piece) => $piece->simplest === $this->simplest);
        foreach ($pieces as $position => $piece) {
            foreach ($piece->smaller() as $smaller) {
                yield new self($this->simplest, array_replace($this->parts, [$position => $smaller]));
            }
        }
    }
}
