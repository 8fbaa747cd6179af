<footer>{$title|escape:'html':'UTF-8'}</footer>
<script>var token = '{$token|escape:'javascript'}';</script>
</body>
</html>
