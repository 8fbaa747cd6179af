<?php

declare(strict_types=1);

namespace WidgetWorld\Forms;

/** The rule for every field of free text. */
final class Line
{
    public static function problem(string $text, string $name, int $longest): ?string
    {
        return match (true) {
            mb_strlen($text) > $longest => "Shorten $name to $longest characters.",
            preg_match('/\p{Cc}/u', $text) === 1 => "Keep $name to one line of plain text.",
            default => null,
        };
    }
}
