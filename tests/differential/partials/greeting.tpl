Hello, {$who}.
