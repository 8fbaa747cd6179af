<?php

if (!function_exists('smarty_ucfirst_ascii')) {
    /** @param string $string */
    function smarty_ucfirst_ascii($string): string
    {
        return ucfirst((string) $string);
    }
}

if (!function_exists('smarty_strtolower_ascii')) {
    /** @param string $string */
    function smarty_strtolower_ascii($string): string
    {
        return strtolower((string) $string);
    }
}

if (!function_exists('smarty_strtoupper_ascii')) {
    /** @param string $string */
    function smarty_strtoupper_ascii($string): string
    {
        return strtoupper((string) $string);
    }
}
