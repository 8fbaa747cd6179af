<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use WidgetWorld\Model\Record;

final class Widgets
{
    public function __construct(private readonly Database $database)
    {
    }

    /** @return list<Record> */
    public function all(): array
    {
        $rows = $this->database->query('SELECT code, name, price FROM widgets ORDER BY code');
        return array_map(fn (array $row) => new Record($row), $rows);
    }
}
