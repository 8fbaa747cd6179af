<?php

declare(strict_types=1);

namespace WidgetWorld\Http;

final class Response
{
    /** @param list<string> $headers */
    private function __construct(
        private readonly int $status,
        private readonly array $headers,
        private readonly string $body = '',
    ) {
    }

    public static function html(string $body, int $status): self
    {
        return new self($status, ['Content-Type: text/html; charset=UTF-8', 'X-Frame-Options: DENY'], $body);
    }

    public static function redirect(string $path): self
    {
        return new self(303, ["Location: $path"]);
    }

    public function send(): void
    {
        http_response_code($this->status);
        foreach ($this->headers as $header) {
            header($header);
        }
        echo $this->body;
    }
}
