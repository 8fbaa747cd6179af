<?php

if (!function_exists('smarty_make_timestamp')) {
    /**
     * @param mixed $string
     * @return int|false
     */
    function smarty_make_timestamp($string)
    {
        return \SmartyNative\make_timestamp($string);
    }
}

if (!function_exists('smarty_function_escape_special_chars')) {
    /**
     * @param mixed $string
     * @return string|array
     */
    function smarty_function_escape_special_chars($string)
    {
        return \SmartyNative\escape_special_chars($string);
    }
}

if (!function_exists('smarty_mb_str_replace')) {
    /**
     * @param mixed $search
     * @param mixed $replace
     * @param mixed $subject
     * @param int $count
     * @return string|array|false
     */
    function smarty_mb_str_replace($search, $replace, $subject, &$count = 0)
    {
        [$replaced, $count] = \SmartyNative\replace_counting($search, $replace, $subject);
        return $replaced;
    }
}

if (!function_exists('smarty_mb_wordwrap')) {
    /**
     * @param string $str
     * @param int $width
     * @param string $break
     * @param bool $cut
     * @return string
     */
    function smarty_mb_wordwrap($str, $width = 75, $break = "\n", $cut = false)
    {
        return \SmartyNative\builtin_modifier('mb_wordwrap', $str, $width, $break, $cut);
    }
}
