<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** A running `smarty-native lsp`, used as by an editor that watches files. Each method waits for the server's answer. */
final class LanguageServer
{
    /** What the server has logged about the project. */
    public string $summary = '';

    /** @var resource */
    private $process;

    /** @var array<int, resource> */
    private array $pipes = [];

    /** The last id of a request, or version of a document. */
    private int $number = 0;

    public function __construct(string $command, string $folder)
    {
        $this->process = proc_open([$command, 'lsp'], [['pipe', 'r'], ['pipe', 'w']], $this->pipes);
        $this->request('initialize', [
            'rootUri' => self::uri($folder),
            'capabilities' => ['workspace' => ['didChangeWatchedFiles' => ['dynamicRegistration' => true]]],
        ]);
        $this->send(['method' => 'initialized']);
    }

    public function __destruct()
    {
        proc_close($this->process);
    }

    /** @return array{string, string} */
    public function delimiters(): array
    {
        return preg_match('/, delimiters (\S+) (\S+), /', $this->summary, $found) ? [$found[1], $found[2]] : ['{', '}'];
    }

    /** @return list<array<string, mixed>> The diagnostics. */
    public function open(string $path): array
    {
        $text = preg_replace('/^\xEF\xBB\xBF/', '', file_get_contents($path));
        return $this->notify('didOpen', $path, ['languageId' => 'smarty', 'text' => $text]);
    }

    /** Inserts a text in the first line. */
    public function type(string $path, int $column, string $text): void
    {
        $position = ['line' => 0, 'character' => $column];
        $change = ['range' => ['start' => $position, 'end' => $position], 'text' => $text];
        $this->notify('didChange', $path, [], ['contentChanges' => [$change]]);
    }

    public function close(string $path): void
    {
        $this->notify('didClose', $path);
    }

    public function ask(string $method, string $path, int $line, int $column): void
    {
        $this->request("textDocument/$method", [
            'textDocument' => ['uri' => self::uri($path)],
            'position' => ['line' => $line, 'character' => $column],
            'context' => ['includeDeclaration' => false, 'triggerKind' => 1],
        ]);
    }

    /**
     * @param array<string, mixed> $document
     * @param array<string, mixed> $params
     * @return list<array<string, mixed>> The diagnostics that follow.
     */
    private function notify(string $method, string $path, array $document = [], array $params = []): array
    {
        $params['textDocument'] = $document + ['uri' => self::uri($path), 'version' => ++$this->number];
        $this->send(['method' => "textDocument/$method", 'params' => $params]);
        do {
            $published = $this->receive()['params'] ?? [];
        } while (($published['uri'] ?? null) !== self::uri($path));
        return $published['diagnostics'];
    }

    /** @param array<string, mixed> $params */
    private function request(string $method, array $params): void
    {
        $this->send(['id' => ++$this->number, 'method' => $method, 'params' => $params]);
        do {
            $message = $this->receive();
        } while (isset($message['method']));
        if (isset($message['error'])) {
            throw new RuntimeException("$method: {$message['error']['message']}");
        }
    }

    /** @param array<string, mixed> $message */
    private function send(array $message): void
    {
        $body = json_encode(['jsonrpc' => '2.0'] + $message, JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR);
        fwrite($this->pipes[0], 'Content-Length: ' . strlen($body) . "\r\n\r\n$body");
    }

    /** @return array<string, mixed> */
    private function receive(): array
    {
        $header = fgets($this->pipes[1]) ?: throw new RuntimeException('The server has ended.');
        fgets($this->pipes[1]);
        $body = stream_get_contents($this->pipes[1], (int) substr($header, strlen('Content-Length: ')));
        $message = json_decode($body, true, flags: JSON_THROW_ON_ERROR);
        if (($message['method'] ?? null) === 'window/logMessage') {
            $this->summary = $message['params']['message'];
        }
        return $message;
    }

    private static function uri(string $path): string
    {
        return 'file://' . str_replace('%2F', '/', rawurlencode($path));
    }
}
