<?php

declare(strict_types=1);

namespace WidgetWorld\Http;

/** What the browser sent. A value that is missing, or of the wrong shape, reads as empty. */
final class Request
{
    private function __construct(
        public readonly string $method,
        public readonly string $path,
        private readonly array $query,
        private readonly array $form,
    ) {
    }

    public static function fromGlobals(): self
    {
        $method = $_SERVER['REQUEST_METHOD'] === 'HEAD' ? 'GET' : $_SERVER['REQUEST_METHOD'];
        return new self($method, explode('?', $_SERVER['REQUEST_URI'])[0], $_GET, $_POST);
    }

    public function query(string $name): string
    {
        return self::text($this->query[$name] ?? null);
    }

    public function field(string $name): string
    {
        return self::text($this->form[$name] ?? null);
    }

    /** @return list<array<string, string>> The fields named like `visits[0][customer]`, row by row. */
    public function rows(string $name): array
    {
        $rows = array_filter((array) ($this->form[$name] ?? []), is_array(...));
        return array_map(fn (array $row) => array_map(self::text(...), $row), array_values($rows));
    }

    private static function text(mixed $value): string
    {
        return is_string($value) ? mb_scrub($value, 'UTF-8') : '';
    }
}
