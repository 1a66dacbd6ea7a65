/* global SwaggerUIBundle */

// With no validatorUrl, the page would send the contract to an outside validator.
SwaggerUIBundle({url: '/openapi.yaml', dom_id: '#swagger-ui', validatorUrl: null});
