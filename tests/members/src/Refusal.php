<?php

namespace Members;

use Throwable;

/** Recognises the extension's refusals. */
final class Refusal
{
    /** Whether the error is a refusal that has the name in it. */
    public static function names(Throwable $error, string $name): bool
    {
        $message = $error->getMessage();
        return str_contains($message, 'smarty_native') && preg_match('/\b' . preg_quote($name, '/') . '\b/i', $message);
    }

    /** Null if the action is refused by the name. Otherwise it says what has happened instead. */
    public static function lacking(string $name, callable $action): ?string
    {
        try {
            $action();
            return 'is not refused';
        } catch (Throwable $error) {
            return self::names($error, $name) ? null : 'throws: ' . $error->getMessage();
        }
    }
}
