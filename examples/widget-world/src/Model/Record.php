<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

use OutOfBoundsException;

/** Named fields, which PHP and templates read as properties. */
class Record
{
    /** @param array<string, mixed> $fields */
    public function __construct(private readonly array $fields)
    {
    }

    public function __get(string $name): mixed
    {
        if (!array_key_exists($name, $this->fields)) {
            throw new OutOfBoundsException(static::class . " has no field named $name.");
        }
        return $this->fields[$name];
    }

    public function __isset(string $name): bool
    {
        return isset($this->fields[$name]);
    }
}
