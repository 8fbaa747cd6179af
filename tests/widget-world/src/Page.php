<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use function SmartyNative\Tests\expect;

/** An answer of the server, and what can be required of it. */
final class Page
{
    public function __construct(
        public readonly string $request,
        public readonly int $status,
        public readonly ?string $location,
        public readonly string $body,
    ) {
    }

    public function is(int $status): self
    {
        return $this->check($this->status === $status, "the status $status, not $this->status");
    }

    public function leadsTo(string $path): self
    {
        return $this->is(303)->check($this->location === $path, "a redirect to $path, not $this->location");
    }

    public function has(string ...$texts): self
    {
        foreach ($texts as $text) {
            $this->check(str_contains($this->body, $text), "the text $text");
        }
        return $this;
    }

    public function lacks(string ...$texts): self
    {
        foreach ($texts as $text) {
            $this->check(!str_contains($this->body, $text), "no $text");
        }
        return $this;
    }

    private function check(bool $holds, string $expectation): self
    {
        expect($holds, "$expectation from $this->request", $this->body);
        return $this;
    }
}
