<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

/** Amounts are whole cents everywhere but on the screen. */
final class Money
{
    /** Reads "1250", "1,250.5" or "$1,250.50", below ten million. Nothing at all is zero, and anything else null. */
    public static function parse(string $text): ?int
    {
        if ($text === '') {
            return 0;
        }
        if (!preg_match('/^\$?(\d{1,7}|\d{1,3},\d{3}|\d,\d{3},\d{3})(?:\.(\d\d?))?$/D', $text, $parts)) {
            return null;
        }
        return (int) (str_replace(',', '', $parts[1]) . str_pad($parts[2] ?? '', 2, '0'));
    }

    public static function format(int $cents): string
    {
        return number_format($cents / 100, 2);
    }
}
