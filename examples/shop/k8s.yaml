# The Secret is made elsewhere, so its values are external to the check.
apiVersion: v1
kind: ConfigMap
metadata:
  name: shop
data:
  LOG_LEVEL: warn
  CORS_ORIGINS: https://shop.example, https://admin.shop.example
  UPLOAD_LIMIT: 25mb
  SESSION_LIFETIME: 2h
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
spec:
  selector:
    matchLabels: { app: shop }
  template:
    metadata:
      labels: { app: shop }
    spec:
      containers:
        - name: web
          image: shop:1.0.0
          envFrom:
            - configMapRef: { name: shop }
          env:
            - name: PORT
              value: '8080'
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef: { name: shop-secrets, key: DATABASE_URL }
            - name: SESSION_SECRET
              valueFrom:
                secretKeyRef: { name: shop-secrets, key: SESSION_SECRET }
---
apiVersion: v1
kind: Service
metadata:
  name: shop
spec:
  selector: { app: shop }
  ports:
    - port: 80
      targetPort: 8080
