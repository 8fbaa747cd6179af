<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use RuntimeException;

/** One visitor. It keeps its cookie and its latest CSRF token, and follows no redirect. */
final class Browser
{
    public string $cookie = '';
    public string $token = '';

    public function __construct(private readonly Server $server, private readonly Transcript $transcript)
    {
    }

    public function get(string $path): Page
    {
        return $this->request('GET', $path, []);
    }

    /** @param array<string, mixed> $fields With the token added, unless they set it. Null leaves a field out. */
    public function post(string $path, array $fields = []): Page
    {
        return $this->request('POST', $path, $fields + ['csrf_token' => $this->token]);
    }

    /** @param array<string, mixed> $fields */
    private function request(string $method, string $path, array $fields): Page
    {
        $body = @file_get_contents($this->server->address() . $path, false, stream_context_create(['http' => [
            'method' => $method,
            'header' => [
                "Cookie: $this->cookie",
                'Content-Type: application/x-www-form-urlencoded',
                "Origin: {$this->server->address()}",
            ],
            'content' => http_build_query($fields),
            'follow_location' => false,
            'ignore_errors' => true,
            'timeout' => 60,
        ]]));
        if ($warnings = $this->server->warnings()) {
            throw new RuntimeException("PHP complained, by the end of $method $path:\n$warnings");
        }
        if ($body === false) {
            throw new RuntimeException("$method $path got no answer: " . error_get_last()['message']);
        }

        $head = implode("\n", $http_response_header);
        $this->cookie = self::find('/^Set-Cookie: ([^;]+)/m', $head) ?? $this->cookie;
        $this->token = self::find('/name="csrf_token" value="(\w+)"/', $body) ?? $this->token;
        $page = new Page("$method $path", (int) explode(' ', $head)[1], self::find('/^Location: (.*)/m', $head), $body);
        $this->transcript->add($page->request, "$page->status $page->location\n$body");
        return $page;
    }

    private static function find(string $pattern, string $text): ?string
    {
        return preg_match($pattern, $text, $match) ? $match[1] : null;
    }
}
