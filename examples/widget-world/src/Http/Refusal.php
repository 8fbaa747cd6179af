<?php

declare(strict_types=1);

namespace WidgetWorld\Http;

use RuntimeException;

/** A request that is not carried out. The message is for the user, and the code is the HTTP status. */
final class Refusal extends RuntimeException
{
    public static function staleForm(): self
    {
        return new self('This form has expired, so nothing was changed. Reload it and try again.', 403);
    }

    public static function forbidden(): self
    {
        return new self('Your role does not have access to this page.', 403);
    }

    public static function notFound(): self
    {
        return new self('There is no such page.', 404);
    }

    public static function badWeek(): self
    {
        return new self('Choose this week or an earlier one, written like 2025-W07.', 400);
    }
}
